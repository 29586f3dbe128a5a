import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;

/** Parses every number of a CSV file and keeps only their sum. */
public final class BarePass {
  public static void main(String[] args) throws IOException {
    double sum = 0;
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(Path.of(args[0]))) {
      csv.skipLines(1);
      for (CsvRecord row : csv) {
        for (int c = 0; c < row.getFieldCount(); c++) {
          String cell = row.getField(c);
          sum += cell.isEmpty() ? 0 : Double.parseDouble(cell);
        }
      }
    }
    System.out.println(sum);
  }
}
