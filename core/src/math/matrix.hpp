// A plain matrix value. Eigen does the decompositions, in matrix.cpp alone: its headers would
// triple the time to build and lint every other file.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

namespace sweetspot {

using std::size_t;

/// As gains, a row is an output and a column an input.
class Matrix {
 public:
  Matrix() = default;
  Matrix(size_t rows, size_t columns);
  Matrix(std::initializer_list<std::initializer_list<double>> rows);

  static Matrix identity(size_t size);
  static Matrix diagonal(const std::vector<double>& values);
  static Matrix columnOf(const std::vector<double>& values);
  /// Output i is input `picks[i]`. Its transpose puts inputs back in those places.
  static Matrix selection(const std::vector<size_t>& picks, size_t inputs);

  [[nodiscard]] size_t rows() const { return rows_; }
  [[nodiscard]] size_t columns() const { return columns_; }
  double& operator()(size_t row, size_t column) { return values_[row * columns_ + column]; }
  double operator()(size_t row, size_t column) const { return values_[row * columns_ + column]; }
  /// Row by row.
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] std::span<double> values() { return values_; }

  [[nodiscard]] Matrix transposed() const;
  [[nodiscard]] Matrix row(size_t index) const;
  [[nodiscard]] Matrix column(size_t index) const;
  /// Cut, or padded with zeros, at the bottom and the right.
  [[nodiscard]] Matrix resized(size_t rows, size_t columns) const;
  /// The root of the sum of squares.
  [[nodiscard]] double norm() const;

  friend bool operator==(const Matrix&, const Matrix&) = default;

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<double> values_;
};

Matrix operator*(const Matrix& a, const Matrix& b);
Matrix operator*(double scale, Matrix matrix);
Matrix operator+(Matrix a, const Matrix& b);
Matrix operator-(Matrix a, const Matrix& b);

std::vector<std::vector<double>> rowsOf(const Matrix& matrix);

Matrix inverse(const Matrix& square);

/// x such that a·x = b, for a symmetric and positive definite a.
Matrix solvePositiveDefinite(const Matrix& a, const Matrix& b);

struct Eigensystem {
  /// Ascending.
  std::vector<double> values;
  /// One in each column.
  Matrix vectors;
};

Eigensystem eigensystem(const Matrix& symmetric);

/// For a symmetric matrix. Eigenvalues that are not positive stay zero.
Matrix symmetricPower(const Matrix& symmetric, double exponent);

/// The nearest matrix with orthonormal columns: the polar decomposition's first factor.
Matrix orthonormalised(const Matrix& matrix);

}  // namespace sweetspot
