import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Random;

/**
 * Writes a table of groups or of votes: {@code Groups groups|votes ROWS COUNT SHARE_LABELLED}. The
 * outcome is y, and its prediction w.
 */
public final class Groups {
  private Groups() {}

  public static void main(String[] args) throws IOException {
    boolean votes = args[0].equals("votes");
    int rows = Integer.parseInt(args[1]);
    double share = Double.parseDouble(args[3]);
    Random random = new Random(1);
    double[] effects = new double[Integer.parseInt(args[2])];
    for (int g = 0; g < effects.length; g++) {
      effects[g] = random.nextGaussian();
    }
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8))) {
      out.write(votes ? "y,w,a,b\n" : "y,w,g,x\n");
      for (int row = 0; row < rows; row++) {
        int g = random.nextInt(effects.length);
        int other = (g + 1 + random.nextInt(effects.length - 1)) % effects.length;
        double x = random.nextGaussian();
        double chance = 1 / (1 + Math.exp((effects[other] - effects[g]) / 2));
        double y = votes ? (random.nextDouble() < chance ? 1 : 0) : effects[g] + x + random.nextGaussian();
        double w = votes ? (random.nextDouble() < 0.8 ? y : 1 - y) : y + 0.7 * random.nextGaussian();
        out.write(random.nextDouble() < share ? text(y) : "");
        out.write("," + text(w) + ",g" + g + "," + (votes ? "g" + other : text(x)) + "\n");
      }
    }
  }

  private static String text(double value) {
    return Double.toString(Math.rint(1e4 * value) / 1e4);
  }
}
