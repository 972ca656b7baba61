using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PopSim.Tests;

/// <summary>Compiles C# in this process as a user's project would: against the public API, with implicit usings.</summary>
internal static class CSharp
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using PopSim;
        global using PopSim.Engine;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is not ("PopSim.Tests.dll" or "PopSim.Cli.dll"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>The assembly's bytes. Fails the test on any compile error.</summary>
    public static byte[] Compile(string code, string assemblyName = "Example")
    {
        var tree = CSharpSyntaxTree.ParseText(code);
        var isProgram = tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement);
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false);
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create(assemblyName, [tree, CSharpSyntaxTree.ParseText(Usings)], References, options).Emit(image);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(diagnostic => diagnostic.ToString()), Is.Empty);
        return image.ToArray();
    }

    /// <summary>Runs a compiled program in an empty folder. It changes the process's current folder meanwhile.</summary>
    public static void Run(byte[] image)
    {
        using var folder = new TempFolder();
        var (previousFolder, previousOut) = (Environment.CurrentDirectory, Console.Out);
        try
        {
            Environment.CurrentDirectory = folder.Root;
            Console.SetOut(TextWriter.Null);
            Assembly.Load(image).EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        finally
        {
            Environment.CurrentDirectory = previousFolder;
            Console.SetOut(previousOut);
        }
    }
}
