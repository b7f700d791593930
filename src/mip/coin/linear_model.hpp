#pragma once

#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

struct SparseVector {
  std::vector<int> indices;
  std::vector<double> values;

  void add(int index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
};

// No index may come twice in the entries of a row or a column.
struct Row {
  double lowest = -kInfinity;
  double highest = kInfinity;
  SparseVector entries = {};
};

// A variable from 0 to `highest`.
struct Column {
  double cost = 0;
  double highest = 1;
  bool integer = true;
  SparseVector entries = {};
};

// To be minimized. The coefficients are all in the rows, or all in the columns.
struct LinearModel {
  std::vector<Column> columns;
  std::vector<Row> rows;

  int add_column(Column column) {
    columns.push_back(std::move(column));
    return count(columns) - 1;
  }
};

}  // namespace covtour::core
