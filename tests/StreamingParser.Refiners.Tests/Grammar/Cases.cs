using CsCheck;

namespace StreamingParser.Refiners.Tests.Grammar;

internal static class Cases
{
    /// <summary>Checks the same cases in every run: CsCheck's own seed fixes only the first.</summary>
    public static void Each<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 5);
        for (int i = 0; i < count; i++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
