using System.Runtime.Intrinsics.X86;
using CsCheck;
using StreamingParser.Scoring.Neural;
using static StreamingParser.Scoring.Neural.QuantisedMatrix;

namespace StreamingParser.Tests.Scoring;

public class KernelTests
{
    private static readonly Gen<(float[] Weights, float[] Input, int Outputs)> Products =
        from inputs in Gen.Int[1, 6].Select(blocks => blocks * Block)
        from outputs in Gen.Int[1, 2].Select(blocks => blocks * Block)
        from weights in Gen.Int[-1000, 1000].Select(value => value / 1000f).Array[inputs * outputs]
        from input in Gen.Int[-4000, 4000].Select(value => value / 1000f).Array[inputs]
        select (weights, input, outputs);

    [SkippableTheory]
    [InlineData(nameof(Kernel.Portable))]
    [InlineData(nameof(Kernel.Avx2))]
    [InlineData(nameof(Kernel.Avx512))]
    public void A_vector_kernel_gives_exactly_what_the_scalar_one_does(string name)
    {
        var kernel = Enum.Parse<Kernel>(name);
        Skip.If((kernel == Kernel.Avx2 && !Avx2.IsSupported) || (kernel == Kernel.Avx512 && !Avx512BW.IsSupported), "This processor lacks it.");

        Assert.All(Products.Seeded(15), item => Assert.Equal(Product(item, Kernel.Scalar), Product(item, kernel)));
    }

    [Fact]
    public void Rounding_stays_close_to_the_exact_product() => Assert.All(
        Products.Seeded(15),
        item =>
        {
            foreach (var (output, value) in Product(item, Kernel.Scalar).Index())
            {
                double exact = item.Input.Select((input, at) => (double)input * item.Weights[(at * item.Outputs) + output]).Sum();
                Assert.Equal(exact, value, tolerance: 0.04 * Math.Sqrt(item.Input.Length));
            }
        });

    private static float[] Product((float[] Weights, float[] Input, int Outputs) item, Kernel kernel)
    {
        float[] output = new float[item.Outputs];
        From(item.Weights, item.Outputs).AddProduct(item.Input, output, kernel);
        return output;
    }
}
