import org.apache.spark.sql.SparkSession;

/** Copies the generated table from CSV to Parquet files, with its rows in another order. */
public final class ToParquet {
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();
    spark
        .read()
        .option("header", true)
        .schema("id long," + "x1,x2,x3,x4,f1,f2,w1,w2,y".replace(",", " double,") + " double")
        .csv(args[0])
        .repartition(7)
        .write()
        .parquet(args[1]);
    spark.stop();
  }
}
