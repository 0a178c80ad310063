namespace Rootsmith.Plans;

/// <summary>These numbers are stored in users' assemblies. A change of meaning needs a new <see cref="PlanFormat.Version"/>.</summary>
internal enum StepTag
{
    Statements,
    Compiled,
    Elimination,
    Inversion,
    Trace,
    Krylov,
    Parametrisation,
    Random,
    Extension,
    ShortParametrisation,
    Shape,
}
