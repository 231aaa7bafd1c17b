package dev.fftloom.internal.design;

import dev.fftloom.internal.datapath.Format;
import java.util.List;

/**
 * One kind of device. An uncut core has just one.
 *
 * @param count how many of it the system has
 * @param links its input links from devices of the kind before; 0 if it holds the processors
 * @param lanes samples in each of its beats
 * @param layers its combination layers, in the order that data meets them
 * @param outLead the lead of its last layer's or its processors' results
 */
public record Device(
    int count, int links, int lanes, Format in, List<Layer> layers, Format out, int outLead) {
  public boolean hasProcessors() {
    return links == 0;
  }
}
