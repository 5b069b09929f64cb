package org.roughbeat.evaluation.emergencies;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.LimbLeads;
import org.roughbeat.recording.Recording;

/** Normal ECGs with a wrong rate, gain or length, or with electrodes in the wrong places. */
public final class SpoiledSignals {
  private static final String RATE = "doubtRateHigh doubtRateLow doubtTiming doubtLength";

  private SpoiledSignals() {}

  public static List<Trial> all() {
    return List.of(
        trial("rate given 2 times too high", RATE, ecg -> played(ecg, 2)),
        trial("rate given 5 times too high", RATE, ecg -> played(ecg, 5)),
        trial("rate given 2 times too low", RATE, ecg -> played(ecg, 0.5)),
        trial("rate given 5 times too low", RATE, ecg -> played(ecg, 0.2)),
        trial("gain 5 times too high", "doubtGainHigh", ecg -> scaled(ecg, 5)),
        trial("gain 5 times too low", "doubtGainLow", ecg -> scaled(ecg, 0.2)),
        trial("cut to 1.2 s", "doubtLength", ecg -> cut(ecg, 1.2)),
        trial("cut to 2.4 s", "doubtLength", ecg -> cut(ecg, 2.4)),
        trial("arms swapped", "doubtArms", ecg -> rewired(ecg, -1, 0, -1, 1)),
        trial(
            "right arm and left leg swapped",
            "doubtRightArmLeftLeg",
            ecg -> rewired(ecg, 1, -1, 0, -1)),
        trial(
            "left arm and left leg swapped",
            "doubtLeftArmLeftLeg",
            ecg -> rewired(ecg, 0, 1, 1, 0)),
        trial(
            "right arm and right leg swapped", "doubtNeutral", ecg -> rewired(ecg, 1, -1, 0.01, 0)),
        trial("left arm and right leg swapped", "doubtNeutral", ecg -> rewired(ecg, 0.01, 1, 0, 1)),
        trial("V1 and V3 swapped", "doubtChestOrder", ecg -> swapped(ecg, Lead.V1, Lead.V3)),
        trial("V2 and V5 swapped", "doubtChestOrder", ecg -> swapped(ecg, Lead.V2, Lead.V5)),
        trial("dextrocardia", "DEXTROCARDIA", SpoiledSignals::mirrored));
  }

  private static Trial trial(String name, String names, UnaryOperator<Recording> spoil) {
    return Trial.onNormal(name, names, (host, random) -> spoil.apply(host.signal().recording()));
  }

  private static Recording played(Recording ecg, double speed) {
    return Recording.of(ecg.name(), speed * ecg.rateHz(), ecg.channels())
        .withPatient(ecg.patient());
  }

  private static Recording each(Recording ecg, Function<Channel, double[]> samples) {
    return ecg.withChannels(
        ecg.channels().stream()
            .map(channel -> channel.withSamples(samples.apply(channel)))
            .toList());
  }

  private static Recording scaled(Recording ecg, double gain) {
    return each(ecg, channel -> Arrays.stream(channel.samplesMv()).map(mv -> gain * mv).toArray());
  }

  private static Recording cut(Recording ecg, double lengthS) {
    return each(ecg, channel -> Arrays.copyOf(channel.samplesMv(), (int) (lengthS * ecg.rateHz())));
  }

  private static double[] mix(
      Recording ecg, Lead first, double share, Lead second, double otherShare) {
    double[] a = ecg.channel(first).orElseThrow().samplesMv();
    double[] b = ecg.channel(second).orElseThrow().samplesMv();
    return IntStream.range(0, a.length)
        .mapToDouble(i -> share * a[i] + otherShare * b[i])
        .toArray();
  }

  /** The shares are those of the true I and II in the new I, and then in the new II. */
  private static Recording rewired(Recording ecg, double... shares) {
    double[] one = mix(ecg, Lead.I, shares[0], Lead.II, shares[1]);
    double[] two = mix(ecg, Lead.I, shares[2], Lead.II, shares[3]);
    return each(
        ecg,
        channel ->
            switch (Objects.requireNonNull(channel.lead())) {
              case I -> one;
              case II -> two;
              case III, AVR, AVL, AVF -> LimbLeads.from(channel.lead(), one, two);
              default -> channel.samplesMv();
            });
  }

  private static Recording swapped(Recording ecg, Lead first, Lead second) {
    return each(
        ecg,
        channel ->
            channel.lead() == first || channel.lead() == second
                ? ecg.channel(channel.lead() == first ? second : first).orElseThrow().samplesMv()
                : channel.samplesMv());
  }

  /** V1 and V2 change places, and the leads beyond lie ever farther from the heart. */
  private static Recording mirrored(Recording ecg) {
    return each(
        swapped(rewired(ecg, -1, 0, -1, 1), Lead.V1, Lead.V2),
        channel ->
            switch (Objects.requireNonNull(channel.lead())) {
              case V3 -> mix(ecg, Lead.V1, 0.7, Lead.AVR, 0.1);
              case V4 -> mix(ecg, Lead.V1, 0.5, Lead.AVR, 0.2);
              case V5 -> mix(ecg, Lead.V1, 0.3, Lead.AVR, 0.25);
              case V6 -> mix(ecg, Lead.V1, 0.15, Lead.AVR, 0.3);
              default -> channel.samplesMv();
            });
  }
}
