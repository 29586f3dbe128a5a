package org.pcal.io.internal.formats.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.pcal.api.TableSink;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.table.Spellings;

/** Gathers each row of a sheet as a record, so that a tool's format can reshape or drop it. */
final class ItemSink implements TableSink {
  private final TableSink target;
  private final ObjLongConsumer<Item> taker;
  private final List<String> own;
  private final List<String> names = new ArrayList<>();
  private Item row = new Item();
  private long position;

  /**
   * Takes the sink that gets all but the rows, the names to respell, and what takes each row with
   * its position.
   */
  ItemSink(TableSink target, List<String> own, ObjLongConsumer<Item> taker) {
    this.target = target;
    this.own = own;
    this.taker = taker;
  }

  @Override
  public Cells column(String written) {
    String name =
        own.stream()
            .filter(known -> !names.contains(known))
            .filter(known -> ToolRows.letters(known).equals(ToolRows.letters(written)))
            .findFirst()
            .orElse(written);
    names.add(name);
    return new Cells() {
      @Override
      public boolean needed() {
        return true;
      }

      @Override
      public void text(String text) {
        row.put(name, Spellings.clean(text));
      }

      @Override
      public void number(double number) {
        row.put(name, Double.isNaN(number) ? null : new Item.Digits(Spellings.of(number)));
      }

      @Override
      public void number(String digits) {
        row.put(name, new Item.Digits(digits));
      }

      @Override
      public void unreadable(String shown, String problem) {
        row.put(name, new Item.Unreadable(shown, problem));
      }
    };
  }

  @Override
  public void startRow(long next) {
    end();
    position = next;
    row = new Item();
    names.forEach(name -> row.put(name, null));
  }

  /** Hands on the row that is open. Call it after the last. */
  void end() {
    if (position > 0) {
      taker.accept(row, position);
    }
    position = 0;
  }

  @Override
  public void leaveOut(long position, Omission kind, String cause) {
    target.leaveOut(position, kind, cause);
  }

  @Override
  public void countIn(String unit) {
    target.countIn(unit);
  }

  @Override
  public void warn(String sentence) {
    target.warn(sentence);
  }

  @Override
  public void suspectDecimalCommas() {
    target.suspectDecimalCommas();
  }
}
