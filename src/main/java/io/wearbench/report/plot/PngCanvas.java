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
  private static final int DOTS_PER_PIXEL = 3;

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private final BufferedImage image;
  private final Graphics2D graphics;

  PngCanvas(int width, int height) {
    int dotsPerPixel = width > Figure.PANEL_WIDTH ? DOTS_PER_PIXEL - 1 : DOTS_PER_PIXEL;
    image =
        new BufferedImage(
            width * dotsPerPixel, height * dotsPerPixel, BufferedImage.TYPE_3BYTE_BGR);
    graphics = image.createGraphics();
    graphics.scale(dotsPerPixel, dotsPerPixel);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
  }

  @Override
  public void line(List<Xy> points, int colour, double width, boolean dashed) {
    graphics.setColor(new Color(colour));
    float[] dashes = dashed ? new float[] {6, 4} : null;
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    graphics.draw(path(points));
  }

  @Override
  public void polygon(List<Xy> points, int colour, double opacity) {
    graphics.setColor(new Color(colour | (int) (255 * opacity) << 24, true));
    graphics.fill(path(points));
  }

  @Override
  public void disc(Xy centre, double radius, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(
        new Ellipse2D.Double(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius));
  }

  @Override
  public void text(String text, Xy baseline, TextStyle style, int colour) {
    Font font =
        new Font(Font.SANS_SERIF, style.bold() ? Font.BOLD : Font.PLAIN, 1)
            .deriveFont((float) style.size());
    double length = font.getStringBounds(text, graphics.getFontRenderContext()).getWidth();
    AffineTransform before = graphics.getTransform();
    graphics.translate(baseline.x(), baseline.y());
    graphics.rotate(style.vertical() ? -Math.PI / 2 : 0);
    graphics.setFont(font);
    graphics.setColor(new Color(colour));
    graphics.drawString(text, (float) (-length * style.anchor()), 0);
    graphics.setTransform(before);
  }

  @Override
  public void clipped(Xy corner, Xy size, Runnable drawing) {
    graphics.setClip(new Rectangle2D.Double(corner.x(), corner.y(), size.x(), size.y()));
    drawing.run();
    graphics.setClip(null);
  }

  @Override
  public byte[] finish() throws IOException {
    graphics.dispose();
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
