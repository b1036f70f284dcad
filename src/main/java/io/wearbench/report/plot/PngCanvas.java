package io.wearbench.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a PNG through Java 2D, which needs a font on the machine. */
final class PngCanvas implements Canvas {
  /** Dots for each pixel: 300 dpi for a panel that is 16 cm wide. */
  private static final int FINENESS = 3;

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private final BufferedImage image;
  private final Graphics2D pen;

  PngCanvas(int width, int height) {
    int fineness = width > Figure.PANEL_WIDTH ? FINENESS - 1 : FINENESS;
    image = new BufferedImage(width * fineness, height * fineness, BufferedImage.TYPE_3BYTE_BGR);
    pen = image.createGraphics();
    pen.scale(fineness, fineness);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
  }

  @Override
  public void line(List<Xy> points, int colour, double width, boolean dashed) {
    pen.setColor(new Color(colour));
    float[] dashes = dashed ? new float[] {6, 4} : null;
    pen.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    pen.draw(path(points));
  }

  @Override
  public void polygon(List<Xy> points, int colour, double opacity) {
    pen.setColor(new Color(colour | (int) (255 * opacity) << 24, true));
    pen.fill(path(points));
  }

  @Override
  public void disc(Xy centre, double radius, int colour) {
    pen.setColor(new Color(colour));
    pen.fill(
        new Ellipse2D.Double(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius));
  }

  @Override
  public void text(String text, Xy baseline, Lettering lettering, int colour) {
    Font font =
        new Font(Font.SANS_SERIF, lettering.bold() ? Font.BOLD : Font.PLAIN, 1)
            .deriveFont((float) lettering.size());
    double length = font.getStringBounds(text, pen.getFontRenderContext()).getWidth();
    AffineTransform before = pen.getTransform();
    pen.translate(baseline.x(), baseline.y());
    pen.rotate(lettering.upright() ? -Math.PI / 2 : 0);
    pen.setFont(font);
    pen.setColor(new Color(colour));
    pen.drawString(text, (float) (-length * lettering.anchor()), 0);
    pen.setTransform(before);
  }

  @Override
  public void within(Xy corner, Xy size, Runnable drawing) {
    pen.setClip(new Rectangle2D.Double(corner.x(), corner.y(), size.x(), size.y()));
    drawing.run();
    pen.setClip(null);
  }

  @Override
  public byte[] finish() throws IOException {
    pen.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    }
    return bytes.toByteArray();
  }

  private static Path2D path(List<Xy> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).x(), points.get(0).y());
    points.stream().skip(1).forEach(point -> path.lineTo(point.x(), point.y()));
    return path;
  }
}
