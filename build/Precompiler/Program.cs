// Compiles assemblies ahead of time (ReadyToRun), so that a first call does not wait for the JIT.
// Usage: Precompiler OUTPUT-FOLDER INSTRUCTION-SET ASSEMBLY...
using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

var (output, instructionSet) = (args[0], args[1]);
string staging = Directory.CreateDirectory(Path.Combine(output, "staging")).FullName;
string[] names = [.. args[2..].Select(path => Path.GetFileName(path))];
foreach (var (name, assembly) in names.Zip(args[2..]))
    File.WriteAllBytes(Path.Combine(staging, name), WithoutAggressiveOptimization(File.ReadAllBytes(assembly)));

string[] options =
[
    "-O", "-r", Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"), "-r", Path.Combine(staging, "*.dll"),

    // The assemblies always ship together, so they may inline one another. The framework stays outside this "bubble".
    "--inputbubble", "--inputbubbleref", Path.Combine(staging, "*.dll"),

    // Generic code of the framework is compiled too. The runtime checks that the framework's code is the same before it uses that.
    "--opt-cross-module:*", "--non-local-generics-module:*",

    // The JIT keeps Vector<T> at 256 bits even with AVX-512, and code compiled for another width would be discarded.
    .. instructionSet == "default" ? Array.Empty<string>() : ["--instruction-set", instructionSet, "--max-vectort-bitwidth", "256"],
];
foreach (string name in names)
{
    string[] files = [Path.Combine(staging, name), "-o", Path.Combine(staging, name + ".compiled")];
    using Process crossgen = Process.Start((string)AppContext.GetData("Crossgen")!, [.. files, .. options]);
    crossgen.WaitForExit();
    if (crossgen.ExitCode != 0)
        return crossgen.ExitCode;
}

// The output appears only now, so that a failure leaves none of it.
foreach (string name in names)
    File.Move(Path.Combine(staging, name + ".compiled"), Path.Combine(output, name), overwrite: true);
return 0;

// The kernels have this flag so that the JIT optimises them at once. But a method with it is never precompiled, so it is cleared here.
static byte[] WithoutAggressiveOptimization(byte[] image)
{
    using var file = new PEReader([.. image]);
    MetadataReader metadata = file.GetMetadataReader();
    int table = file.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.MethodDef);
    for (int row = 0; row < metadata.MethodDefinitions.Count; row++)
    {
        // A row starts with the four bytes of the method's address, and the flags follow (ECMA-335, II.22.26).
        int flags = table + (row * metadata.GetTableRowSize(TableIndex.MethodDef)) + sizeof(uint);
        MemoryMarshal.AsRef<ushort>(image.AsSpan(flags)) &= unchecked((ushort)~MethodImplAttributes.AggressiveOptimization);
    }

    return image;
}
