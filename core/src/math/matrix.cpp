#include "math/matrix.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <algorithm>
#include <cassert>
#include <cmath>

namespace sweetspot {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::MatrixXd toEigen(const Matrix& matrix) {
  return Eigen::Map<const RowMajor>(matrix.values().data(),
                                    static_cast<Eigen::Index>(matrix.rows()),
                                    static_cast<Eigen::Index>(matrix.columns()));
}

Matrix fromEigen(const Eigen::MatrixXd& source) {
  Matrix result(source.rows(), source.cols());
  Eigen::Map<RowMajor>(result.values().data(), source.rows(), source.cols()) = source;
  return result;
}

}  // namespace

Matrix::Matrix(size_t rows, size_t columns)
    : rows_(rows), columns_(columns), values_(rows * columns) {}

Matrix::Matrix(std::initializer_list<std::initializer_list<double>> rows)
    : rows_(rows.size()), columns_(rows.begin()->size()) {
  for (const auto& each : rows) values_.insert(values_.end(), each);
  assert(values_.size() == rows_ * columns_);
}

Matrix Matrix::identity(size_t size) { return diagonal(std::vector<double>(size, 1)); }

Matrix Matrix::diagonal(const std::vector<double>& values) {
  Matrix result(values.size(), values.size());
  for (size_t i = 0; i < values.size(); ++i) result(i, i) = values[i];
  return result;
}

Matrix Matrix::columnOf(const std::vector<double>& values) {
  Matrix result(values.size(), 1);
  result.values_ = values;
  return result;
}

Matrix Matrix::selection(const std::vector<size_t>& picks, size_t inputs) {
  Matrix result(picks.size(), inputs);
  for (size_t i = 0; i < picks.size(); ++i) result(i, picks[i]) = 1;
  return result;
}

Matrix Matrix::transposed() const {
  Matrix result(columns_, rows_);
  for (size_t r = 0; r < rows_; ++r) {
    for (size_t c = 0; c < columns_; ++c) result(c, r) = (*this)(r, c);
  }
  return result;
}

Matrix Matrix::row(size_t index) const { return selection({index}, rows_) * *this; }

Matrix Matrix::column(size_t index) const { return transposed().row(index).transposed(); }

Matrix Matrix::resized(size_t rows, size_t columns) const {
  Matrix result(rows, columns);
  for (size_t r = 0; r < std::min(rows, rows_); ++r) {
    for (size_t c = 0; c < std::min(columns, columns_); ++c) result(r, c) = (*this)(r, c);
  }
  return result;
}

double Matrix::norm() const {
  double sum = 0;
  for (const double value : values_) sum += value * value;
  return std::sqrt(sum);
}

// Most products here are of selections and diagonals, so skipping zeros beats a dense kernel.
Matrix operator*(const Matrix& a, const Matrix& b) {
  assert(a.columns() == b.rows());
  const size_t columns = b.columns();
  Matrix result(a.rows(), columns);
  for (size_t r = 0; r < a.rows(); ++r) {
    double* sums = result.values().data() + r * columns;
    for (size_t k = 0; k < a.columns(); ++k) {
      const double scale = a(r, k);
      if (scale == 0) continue;
      const double* source = b.values().data() + k * columns;
      for (size_t c = 0; c < columns; ++c) sums[c] += scale * source[c];
    }
  }
  return result;
}

Matrix operator*(double scale, Matrix matrix) {
  for (double& value : matrix.values()) value *= scale;
  return matrix;
}

Matrix operator+(Matrix a, const Matrix& b) {
  assert(a.rows() == b.rows() && a.columns() == b.columns());
  for (size_t i = 0; i < a.values().size(); ++i) a.values()[i] += b.values()[i];
  return a;
}

Matrix operator-(Matrix a, const Matrix& b) { return std::move(a) + -1 * b; }

std::vector<std::vector<double>> rowsOf(const Matrix& matrix) {
  std::vector<std::vector<double>> rows;
  for (size_t row = 0; row < matrix.rows(); ++row) {
    const auto values = matrix.values().subspan(row * matrix.columns(), matrix.columns());
    rows.emplace_back(values.begin(), values.end());
  }
  return rows;
}

Matrix inverse(const Matrix& square) { return fromEigen(toEigen(square).inverse()); }

Matrix solvePositiveDefinite(const Matrix& a, const Matrix& b) {
  return fromEigen(toEigen(a).llt().solve(toEigen(b)));
}

Eigensystem eigensystem(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(toEigen(symmetric));
  return {{solver.eigenvalues().begin(), solver.eigenvalues().end()},
          fromEigen(solver.eigenvectors())};
}

Matrix symmetricPower(const Matrix& symmetric, double exponent) {
  Eigensystem system = eigensystem(symmetric);
  for (double& value : system.values) value = value > 0 ? std::pow(value, exponent) : 0;
  return system.vectors * Matrix::diagonal(system.values) * system.vectors.transposed();
}

Matrix orthonormalised(const Matrix& matrix) {
  return matrix * symmetricPower(matrix.transposed() * matrix, -0.5);
}

}  // namespace sweetspot
