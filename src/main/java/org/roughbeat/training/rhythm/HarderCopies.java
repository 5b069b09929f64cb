package org.roughbeat.training.rhythm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.roughbeat.datasets.DataFolders;
import org.roughbeat.formats.ReadOptions;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Recording;

/** Harder copies of the training records, so that rules hold on one lead and in noise. */
final class HarderCopies {
  /** A variant keeps the first ten minutes. */
  private static final double LENGTH_S = 600;

  /** The noise changes its kind and its strength this often. */
  private static final double BURST_S = 24;

  private final List<Recording> noises = new ArrayList<>();

  HarderCopies(DataFolders data) {
    for (String name : List.of("em", "ma", "bw")) {
      Path header = data.folder("nstdb").resolve(name + ".hea");
      noises.add(RecordingFiles.read(header, ReadOptions.NONE));
    }
  }

  /** The start of one lead alone. */
  static Recording oneLead(Recording recording, int channel) {
    Channel kept = recording.channels().get(channel % recording.channels().size());
    return recording.withChannels(List.of(kept.withSamples(start(recording, kept))));
  }

  private static double[] start(Recording recording, Channel channel) {
    int length = (int) Math.min(recording.sampleCount(), LENGTH_S * recording.rateHz());
    return Arrays.copyOf(channel.samplesMv(), length);
  }

  /** The start of a recording, with bursts of nstdb's noise at up to 60% of its recorded size. */
  Recording noisy(Recording recording, Random random) {
    List<Channel> channels = new ArrayList<>();
    int burst = (int) (BURST_S * recording.rateHz());
    for (Channel channel : recording.channels()) {
      double[] mv = start(recording, channel);
      for (int from = 0; from < mv.length; from += burst) {
        Recording noise = noises.get(random.nextInt(2));
        double[] noiseMv = noise.channels().get(channels.size() % 2).samplesMv();
        double step = noise.rateHz() / recording.rateHz();
        int offset = random.nextInt(noiseMv.length - (int) (burst * step) - 1);
        double gain = 0.6 * random.nextDouble();
        for (int i = 0; i < burst && from + i < mv.length; i++) {
          double fade = Math.min(1, 10.0 * Math.min(i, burst - i) / burst);
          mv[from + i] += gain * fade * noiseMv[offset + (int) (i * step)];
        }
      }
      channels.add(channel.withSamples(mv));
    }
    return recording.withChannels(channels);
  }

  /** Each recorded noise with no ECG in it, on two leads and on one. */
  List<Recording> pureNoise() {
    List<Recording> recordings = new ArrayList<>(noises);
    noises.forEach(noise -> recordings.add(oneLead(noise, 0)));
    return recordings;
  }
}
