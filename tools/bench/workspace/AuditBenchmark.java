import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.audit.AuditLog;
import org.roughbeat.audit.Entry;
import org.roughbeat.audit.Search;
import org.roughbeat.batch.InOrder;
import org.roughbeat.files.Folders;
import org.roughbeat.files.Sha256;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.workspace.NamedRules;
import org.roughbeat.workspace.Workspace;

/** Searching a log of 100,000 analyses, its size, and storing from 16 clients. Takes a count. */
final class AuditBenchmark {
  private static final int RECORDS = 200;
  private static final int CLIENTS = 16;
  private static final int EACH_CLIENT = 100;
  private static final int PAGE = 50;

  public static void main(String[] args) throws IOException {
    int wanted = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
    Path data =
        Path.of(Objects.requireNonNull(System.getenv("ROUGHBEAT_DATA"), "set ROUGHBEAT_DATA"));
    Path folder = Files.createTempDirectory("roughbeat-audit");
    try {
      List<Interpretation> results;
      try (Workspace workspace = Workspace.create(folder, "benchmark")) {
        NamedRules rules = workspace.active();
        results =
            RecordingFiles.find(List.of(data.resolve("ptbxl/records100")))
                .subList(0, RECORDS)
                .parallelStream()
                .map(file -> rules.interpret(each -> each.interpret(RecordingFiles.read(file))))
                .toList();
        fill(workspace.log(), results, wanted - CLIENTS * EACH_CLIENT);
        storeFromClients(workspace, results);
      }
      measure(folder, results.get(0));
    } finally {
      Folders.delete(folder);
    }
  }

  private static void fill(AuditLog log, List<Interpretation> results, int count) {
    IntStream.range(0, count / RECORDS)
        .parallel()
        .forEach(
            round ->
                log.store(
                    results.stream()
                        .map(each -> new AuditLog.Result(each, Sha256.of(round + each.record())))
                        .toList(),
                    "benchmark"));
  }

  private static void storeFromClients(Workspace workspace, List<Interpretation> results) {
    long start = System.nanoTime();
    InOrder.map(
        IntStream.range(0, CLIENTS * EACH_CLIENT).iterator(),
        CLIENTS,
        i -> workspace.store(results.get(i % RECORDS), Sha256.of("client" + i), "benchmark"),
        entry -> {});
    System.out.printf(
        "stored durably from %d clients: %.0f a second%n",
        CLIENTS, CLIENTS * EACH_CLIENT * 1e9 / (System.nanoTime() - start));
  }

  private static void measure(Path folder, Interpretation sample) throws IOException {
    long bytes = Files.size(folder.resolve(Workspace.LOG_FILE));
    try (Workspace workspace = Workspace.open(folder)) {
      AuditLog log = workspace.log();
      long count = log.count(Search.ALL.kind(Entry.Kind.ANALYSIS));
      System.out.printf(
          "%d analyses of %d facts and %d firings: %d bytes each, indexes included%n",
          count, sample.measurements().asMap().size(), sample.firings().size(), bytes / count);
      log.search(Search.ALL, 10 * PAGE); // As in a running server, the classes are loaded.
      time(log, "record", Search.ALL.record(sample.record()));
      time(log, "a rule that always fires", Search.ALL.rule("policy.votes-fall-short"));
      time(log, "a rule that often fires", Search.ALL.rule("imi.q-waves"));
      time(log, "a rule that never fired", Search.ALL.rule("none"));
      time(
          log,
          "record and rule",
          Search.ALL.record(sample.record()).rule("policy.votes-fall-short"));
      time(log, "date, finding nothing", Search.ALL.until(Instant.EPOCH));
    }
  }

  private static void time(AuditLog log, String what, Search search) {
    long start = System.nanoTime();
    int shown = log.search(search, PAGE).size();
    long total = log.count(search);
    System.out.printf(
        "search by %s: %d of %d in %.0f ms%n",
        what, shown, total, (System.nanoTime() - start) / 1e6);
  }
}
