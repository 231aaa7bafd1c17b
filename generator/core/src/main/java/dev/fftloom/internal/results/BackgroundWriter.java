package dev.fftloom.internal.results;

import dev.fftloom.internal.core.Emitted;
import dev.fftloom.internal.stream.Frame;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Has another thread write batches of frames, while the model computes the next batch. */
final class BackgroundWriter implements ResultWriter {
  /**
   * A batch has about this many words. A longer frame is written at once, so that it is never
   * copied.
   */
  private static final int BATCH_WORDS = 1 << 15;

  private final ResultWriter writer;
  private List<Emitted> batch = new ArrayList<>();
  private int words;
  private List<Emitted> sent = List.of();

  /** Frames that have been written. They are still in the CPU's cache, where new ones are not. */
  private final Deque<Frame> spares = new ArrayDeque<>();

  private CompletableFuture<Optional<IOException>> writing =
      CompletableFuture.completedFuture(Optional.empty());
  private final ExecutorService thread = Executors.newSingleThreadExecutor();

  BackgroundWriter(ResultWriter writer) {
    this.writer = writer;
  }

  @Override
  public void write(Emitted emitted) throws IOException {
    if (emitted.words() > BATCH_WORDS) {
      drain();
      writer.write(emitted);
      return;
    }
    batch.add(emitted.holding(copy(emitted.frame()), emitted.repeated()));
    words += emitted.words();
    if (words >= BATCH_WORDS) {
      send();
    }
  }

  private Frame copy(Frame frame) {
    Frame spare = spares.poll();
    return frame.copyInto(
        spare != null && spare.words() == frame.words() ? spare : new Frame(frame.words()));
  }

  private void send() throws IOException {
    await();
    sent.forEach(written -> spares.add(written.frame()));
    List<Emitted> frames = batch;
    sent = frames;
    batch = new ArrayList<>();
    words = 0;
    writing = CompletableFuture.supplyAsync(() -> writeAll(frames), thread);
  }

  private Optional<IOException> writeAll(List<Emitted> frames) {
    try {
      for (Emitted frame : frames) {
        writer.write(frame);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }

  /** Waits for the last batch, and throws what its writing threw. */
  private void await() throws IOException {
    try {
      Optional<IOException> fault = writing.join();
      if (fault.isPresent()) {
        throw fault.get();
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private void drain() throws IOException {
    send();
    await();
  }

  @Override
  public void finish() throws IOException {
    drain();
    writer.finish();
  }

  /** The caller closes the stream next, so a batch that is being written must end first. */
  @Override
  public void close() throws IOException {
    writing.exceptionally(fault -> Optional.empty()).join();
    thread.shutdown();
    writer.close();
  }
}
