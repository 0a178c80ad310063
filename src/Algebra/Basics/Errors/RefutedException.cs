namespace Rootsmith.Basics;

/// <summary>
/// An answer failed a test that a right answer passes, so it came from unlucky primes or from a damaged plan. It is caught, and the
/// work is planned again at other primes. A user sees it only if that fails several times over, which means a fault in the program.
/// </summary>
internal sealed class RefutedException(string test) : InvalidOperationException($"An answer has failed {test}. Please report it.");
