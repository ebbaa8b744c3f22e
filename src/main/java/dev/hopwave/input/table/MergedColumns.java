package dev.hopwave.input.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of a table whose parts may differ, each in a type that holds the values of all. */
final class MergedColumns {
  /** In a field's metadata, the types in which the parts store it, if they are not all one. */
  private static final String STORED_TYPES = "hopwave.storedTypes";

  /**
   * In a field's metadata, marks strings that stand for values of types that do not go together.
   */
  private static final String CLASH = "hopwave.clash";

  private static final int LONG_DIGITS = 19;

  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, Set<DataType>> storedTypes = new HashMap<>();

  /** Adds a part's columns. Names match in any case. */
  void add(StructType part) {
    for (StructField field : part.fields()) {
      names.putIfAbsent(key(field), field.name());
      Set<DataType> types = storedTypes.computeIfAbsent(key(field), k -> new LinkedHashSet<>());
      if (!field.dataType().equals(DataTypes.NullType)) {
        types.add(field.dataType());
      }
    }
  }

  /** Returns the columns, with the null type for each that Spark can read in no part. */
  StructType schema() {
    StructType schema = new StructType();
    for (Map.Entry<String, String> name : names.entrySet()) {
      Set<DataType> types = Objects.requireNonNull(storedTypes.get(name.getKey()));
      Optional<DataType> common = Optional.of(DataTypes.NullType);
      for (DataType type : types) {
        common = common.flatMap(soFar -> wider(soFar, type));
      }
      MetadataBuilder notes = new MetadataBuilder();
      if (types.size() > 1) {
        notes
            .putStringArray(
                STORED_TYPES, types.stream().map(DataType::simpleString).toArray(String[]::new))
            .putBoolean(CLASH, common.isEmpty());
      }
      schema =
          schema.add(name.getValue(), common.orElse(DataTypes.StringType), true, notes.build());
    }
    return schema;
  }

  /**
   * Returns the schema in which to read a part: the table's, but with the part's own type wherever
   * a cast must follow, and without what Spark cannot read.
   */
  static StructType toRead(StructType table, StructType part) {
    Map<String, DataType> own = new HashMap<>();
    Stream.of(part.fields()).forEach(field -> own.put(key(field), field.dataType()));
    StructType read = new StructType();
    for (StructField field : table.fields()) {
      DataType type = own.getOrDefault(key(field), field.dataType());
      if (!type.equals(DataTypes.NullType)) {
        // Spark's readers match nested fields by name, where a cast would go by position.
        read =
            read.add(
                field.name(), field.dataType() instanceof AtomicType ? type : field.dataType());
      }
    }
    return read;
  }

  /** Returns the types in which the parts store a column, if one id would differ between them. */
  static List<String> clashingTypes(StructField column) {
    Metadata notes = column.metadata();
    return notes.contains(CLASH) && notes.getBoolean(CLASH) ? storedTypes(column) : List.of();
  }

  /** Whether some part stores the column in single precision. */
  static boolean hasFloats(StructField column) {
    return storedTypes(column).contains(DataTypes.FloatType.simpleString());
  }

  private static List<String> storedTypes(StructField column) {
    Metadata notes = column.metadata();
    return notes.contains(STORED_TYPES) ? List.of(notes.getStringArray(STORED_TYPES)) : List.of();
  }

  private static Optional<DataType> wider(DataType one, DataType other) {
    if (one.equals(other) || one.equals(DataTypes.NullType)) {
      return Optional.of(other);
    } else if (one instanceof NumericType && other instanceof NumericType) {
      return Optional.of(widerNumber(one, other));
    } else if (isSpelledOneWay(one) && isSpelledOneWay(other)) {
      return Optional.of(DataTypes.StringType);
    }
    return one instanceof AtomicType ? Optional.empty() : withFieldsOfBoth(one, other);
  }

  private static DataType widerNumber(DataType one, DataType other) {
    if (IdColumns.isWhole(one) && IdColumns.isWhole(other)) {
      return DataTypes.LongType;
    } else if (exact(one) instanceof DecimalType first
        && exact(other) instanceof DecimalType second) {
      int scale = Math.max(first.scale(), second.scale());
      int digits = Math.max(first.precision() - first.scale(), second.precision() - second.scale());
      return DataTypes.createDecimalType(
          Math.min(DecimalType.MAX_PRECISION(), digits + scale), scale);
    }
    return DataTypes.DoubleType;
  }

  private static DataType exact(DataType number) {
    return IdColumns.isWhole(number) ? DataTypes.createDecimalType(LONG_DIGITS, 0) : number;
  }

  /** As a string, the double 7 is "7.0", which is not the id "7". */
  private static boolean isSpelledOneWay(DataType type) {
    return IdColumns.isWhole(type)
        || type.equals(DataTypes.StringType)
        || type.equals(DataTypes.BinaryType);
  }

  private static Optional<DataType> withFieldsOfBoth(DataType one, DataType other) {
    try {
      StructType both =
          new StructType().add("value", one).merge(new StructType().add("value", other), false);
      return Optional.of(both.fields()[0].dataType());
    } catch (Exception clash) {
      return Optional.empty();
    }
  }

  static String key(StructField column) {
    return column.name().toLowerCase(Locale.ROOT);
  }
}
