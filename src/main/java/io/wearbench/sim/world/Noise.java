package io.wearbench.sim.world;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** A seeded stream of random numbers. Each part has its own stream, so parts are independent. */
public final class Noise {
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  public Noise(long seed, String stream) {
    uniform =
        RandomSource.XO_RO_SHI_RO_128_PP.create(
            new SplittableRandom(seed).nextLong() + stream.hashCode());
    gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  public double normal(double deviation) {
    return deviation * gaussian.sample();
  }

  public double between(double low, double high) {
    return uniform.nextDouble(low, high);
  }
}
