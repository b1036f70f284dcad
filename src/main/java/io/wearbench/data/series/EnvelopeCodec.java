package io.wearbench.data.series;

import io.wearbench.data.journal.Position;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stores envelopes as bytes. A moment that many points share is written only once. */
final class EnvelopeCodec {
  private EnvelopeCodec() {}

  static void write(Map<SeriesKey, Envelope> envelopes, DataOutputStream out) throws IOException {
    Map<Moment, Integer> numbers = new HashMap<>();
    out.writeInt(envelopes.size());
    for (Map.Entry<SeriesKey, Envelope> entry : envelopes.entrySet()) {
      List<Bucket> buckets = entry.getValue().within(Span.ALL);
      out.writeUTF(entry.getKey().device());
      out.writeUTF(entry.getKey().signal());
      out.writeInt(buckets.size());
      for (Bucket bucket : buckets) {
        for (Point point : List.of(bucket.first(), bucket.last(), bucket.low(), bucket.high())) {
          Moment at = point.at();
          Integer known = numbers.putIfAbsent(at, numbers.size());
          out.writeInt(known == null ? -1 : known);
          if (known == null) {
            out.writeLong(at.cycle());
            out.writeDouble(at.stressTimeS());
            out.writeLong(at.epochMs());
            out.writeLong(at.frame().offset());
            out.writeLong(at.frame().sequence());
            out.writeInt(at.frame().checksum());
          }
          out.writeDouble(point.value());
        }
        out.writeLong(bucket.count());
      }
    }
  }

  static void read(DataInputStream in, int capacity, Map<SeriesKey, Envelope> envelopes)
      throws IOException {
    List<Moment> moments = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      SeriesKey key = new SeriesKey(in.readUTF(), in.readUTF());
      List<Bucket> buckets = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        buckets.add(
            new Bucket(
                point(in, moments),
                point(in, moments),
                point(in, moments),
                point(in, moments),
                in.readLong()));
      }
      envelopes.put(key, new Envelope(capacity, buckets));
    }
  }

  private static Point point(DataInputStream in, List<Moment> moments) throws IOException {
    int number = in.readInt();
    if (number < 0) {
      moments.add(
          new Moment(
              in.readLong(),
              in.readDouble(),
              in.readLong(),
              new Position(in.readLong(), in.readLong(), in.readInt())));
    }
    return new Point(moments.get(number < 0 ? moments.size() - 1 : number), in.readDouble());
  }
}
