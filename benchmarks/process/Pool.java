import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Prints a generated table with a pilot ({@code table ROWS}) or with every label ({@code labelled
 * ROWS}), or a worklist's answers ({@code answers FILE}).
 */
public final class Pool {
  private static final int PILOT = 2000;
  private static final int W1 = 6;
  private static final int W2 = 7;
  private static final int Y = 8;

  public static void main(String[] args) throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), 1 << 16)) {
      if (args[0].equals("answers")) {
        answers(Files.readAllLines(Path.of(args[1])), out);
      } else {
        table(Long.parseLong(args[1]), args[0].equals("table") ? PILOT : Long.MAX_VALUE, out);
      }
    }
  }

  private static void table(long rows, long labelled, Writer out) throws IOException {
    out.write("id,x1,x2,x3,x4,f1,f2,w1,w2,y\n");
    for (long id = 1; id <= rows; id++) {
      BigDecimal[] cells = row(id);
      out.write(Long.toString(id));
      for (int c = 0; c < cells.length; c++) {
        out.append(',').append(c == Y && id > labelled ? "" : cells[c].toPlainString());
      }
      out.write('\n');
    }
  }

  private static void answers(List<String> worklist, Writer out) throws IOException {
    out.write("id,preference,y\n");
    for (String line : worklist.subList(1, worklist.size())) {
      String[] asked = line.split(",", 3);
      BigDecimal[] cells = row(Long.parseLong(asked[0]));
      int order = cells[Y].subtract(cells[W1]).abs().compareTo(cells[Y].subtract(cells[W2]).abs());
      String answer = asked[1].equals("label") ? "," + cells[Y] : order <= 0 ? "w1," : "w2,";
      out.write(asked[0] + "," + answer + "\n");
    }
  }

  /** Returns a row's cells after its id, with four decimals. They depend on the id alone. */
  private static BigDecimal[] row(long id) {
    SplittableRandom random = new SplittableRandom(id).split();
    double[] x = new double[Y + 1];
    for (int c = 0; c < W1; c++) {
      x[c] = random.nextGaussian();
    }
    x[Y] = 1 + x[0] - x[1] + 0.5 * x[2] + x[4] + 2 * random.nextGaussian();
    x[W1] = x[Y] + 0.5 + 2 * random.nextGaussian();
    x[W2] = x[Y] - x[3] + 2 * random.nextGaussian();
    BigDecimal[] cells = new BigDecimal[x.length];
    for (int c = 0; c < x.length; c++) {
      cells[c] = BigDecimal.valueOf(Math.round(1e4 * x[c]), 4);
    }
    return cells;
  }
}
