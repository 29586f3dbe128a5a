import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The least that a picocli program can be. */
@Command(name = "minimal", mixinStandardHelpOptions = true)
public final class Minimal implements Runnable {
  public static void main(String[] args) {
    System.exit(new CommandLine(new Minimal()).execute(args));
  }

  @Override
  public void run() {}
}
