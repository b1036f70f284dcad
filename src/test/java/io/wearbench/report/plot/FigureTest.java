package io.wearbench.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class FigureTest {
  private static Figure figure(String name, Axis x, Xy... points) {
    return new Figure(
        List.of(
            new Chart(
                "c",
                name,
                "",
                x,
                Axis.linear("y"),
                List.of(Mark.of(Mark.Kind.DOTS, 0, points).named(name)))));
  }

  private static Document parse(Figure figure) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(figure.svg()));
  }

  private static double dotX(Document svg, int dot) {
    return Double.parseDouble(
        ((Element) svg.getElementsByTagName("circle").item(dot)).getAttribute("cx"));
  }

  @Test
  void usersTextStaysText() throws Exception {
    Document svg = parse(figure("<script>&\"%s\u0000", Axis.linear("x"), new Xy(1, 1)));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains("<script>&\"%s");
  }

  @Test
  void decadesAreEvenlySpacedAndLabelled() throws Exception {
    Document svg =
        parse(figure("", Axis.logarithmic("x"), new Xy(1e-3, 1), new Xy(1e4, 2), new Xy(1e11, 3)));
    assertThat(dotX(svg, 1)).isCloseTo((dotX(svg, 0) + dotX(svg, 2)) / 2, within(0.1));
    assertThat(svg.getDocumentElement().getTextContent()).contains("0.001", "10¹¹");
  }

  @Property(seed = "1", tries = 200)
  void anyNumbersGiveAWellFormedFile(@ForAll long seed, @ForAll boolean logarithmic)
      throws Exception {
    Random random = new Random(seed);
    double size = Math.pow(10, random.nextInt(60) - 30);
    double[] pool = {
      0, size, size * (1 + 1e-8), -size, 1e7 * size, Double.NaN, Double.POSITIVE_INFINITY
    };
    Xy[] points =
        Stream.generate(() -> new Xy(pool[random.nextInt(7)], pool[random.nextInt(7)]))
            .limit(random.nextInt(4))
            .toArray(Xy[]::new);
    Figure figure = figure("", logarithmic ? Axis.logarithmic("x") : Axis.linear("x"), points);
    assertThat(parse(figure).getElementsByTagName("text").getLength()).isGreaterThan(5);
    assertThat(new String(figure.svg(), UTF_8)).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aPngHasTheDotWhereTheSvgHasIt() throws Exception {
    Figure figure = figure("", Axis.linear("x").including(0.0, 10.0), new Xy(7, 1));
    Element dot = (Element) parse(figure).getElementsByTagName("circle").item(0);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
    int colour =
        image.getRGB(
            (int) (3 * Double.parseDouble(dot.getAttribute("cx"))),
            (int) (3 * Double.parseDouble(dot.getAttribute("cy"))));
    assertThat(String.format("#%06x", colour & 0xffffff)).isEqualTo(dot.getAttribute("fill"));
  }

  @Test
  void crowdedTicksStayEvenlySpaced() {
    var ticks =
        AxisRange.over(Axis.linear("x"), DoubleStream.of(0, 180_000))
            .ticks(tick -> 0.016 * tick.text().length());
    assertThat(ticks.stream().map(Scale.Tick::value))
        .containsExactly(0.0, 40_000.0, 80_000.0, 120_000.0, 160_000.0);
  }
}
