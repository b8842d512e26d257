#include "formats/hierarchy.hpp"

#include <array>

#include "formats/harmonics.hpp"
#include "formats/vbap.hpp"

namespace sweetspot {
namespace {

using enum TransmissionSignal;

constexpr size_t kSignalCount = size_t(rightDepth) + 1;

/// Every signal, from some inputs. The signals that they do not use are rows of zeros.
class SignalTable {
 public:
  explicit SignalTable(size_t inputs) : gains_(kSignalCount, inputs) {}

  void add(TransmissionSignal signal, const Matrix& row) {
    gains_ = gains_ + Matrix::selection({size_t(signal)}, kSignalCount).transposed() * row;
  }

  [[nodiscard]] Transmission used() const {
    Transmission result;
    std::vector<size_t> rows;
    for (size_t row = 0; row < kSignalCount; ++row) {
      if (gains_.row(row).norm() == 0) continue;
      rows.push_back(row);
      result.signals.push_back(TransmissionSignal(row));
    }
    result.encode = Matrix::selection(rows, kSignalCount) * gains_;
    return result;
  }

 private:
  Matrix gains_;
};

/// To M S T T4 T5, from feeds that run left to right.
Matrix frontalEncoding(size_t feeds) {
  // The paper prints rows L, R, T, T4 and T5, to four decimals.
  static const std::array<Matrix, 4> kPrinted = {
      Matrix{{1, 0}, {0, 1}},
      Matrix{{0.5 + kSqrtHalf / 2, 0.5, kSqrtHalf / 2 - 0.5},
             {kSqrtHalf / 2 - 0.5, 0.5, 0.5 + kSqrtHalf / 2},
             {0.5, -kSqrtHalf, 0.5}},
      Matrix{{0.7215, 0.6521, 0.1728, -0.1561},
             {-0.1561, 0.1728, 0.6521, 0.7215},
             {0.5832, -0.3998, -0.3998, 0.5832},
             {0.3389, -0.6206, 0.6206, -0.3389}},
      Matrix{{0.6325, 0.6482, 0.3945, 0.0287, -0.1525},
             {-0.1525, 0.0287, 0.3945, 0.6482, 0.6325},
             {0.5570, -0.0373, -0.6138, -0.0373, 0.5570},
             {0.4381, -0.5551, 0, 0.5551, -0.4381},
             {-0.2730, 0.5191, -0.5585, 0.5191, -0.2730}}};
  if (feeds == 1) return Matrix::identity(1);
  Matrix toSumDifference = Matrix::identity(feeds);
  toSumDifference(0, 0) = toSumDifference(0, 1) = toSumDifference(1, 0) = kSqrtHalf;
  toSumDifference(1, 1) = -kSqrtHalf;
  return toSumDifference * orthonormalised(kPrinted[feeds - 2]);
}

Transmission feedsTransmission(const Format& format) {
  SignalTable table(format.size());
  const Matrix front = frontalEncoding(format.front.size()) * frontFeeds(format);
  for (size_t row = 0; row < front.rows(); ++row)
    table.add(TransmissionSignal(row), front.row(row));

  Matrix rear = Matrix::selection(format.rear, format.size());
  if (rear.rows() == 4) {
    table.add(leftDepth, kSqrtHalf * Matrix{{1, -1, 0, 0}} * rear);
    table.add(rightDepth, kSqrtHalf * Matrix{{0, 0, -1, 1}} * rear);
    rear = kSqrtHalf * Matrix{{1, 1, 0, 0}, {0, 0, 1, 1}} * rear;
  }
  if (rear.rows() == 1) {
    table.add(m, 0.6396 * rear);
    table.add(b, 0.9360 * rear);
  } else if (rear.rows() == 2) {
    table.add(m, Matrix{{0.4523, 0.4523}} * rear);
    table.add(s, Matrix{{kSqrtHalf, -kSqrtHalf}} * rear);
    table.add(b, Matrix{{0.6619, 0.6619}} * rear);
    table.add(f, front.row(size_t(s)) + Matrix{{-0.8839, 0.8839}} * rear);
  }
  return table.used();
}

Transmission fieldTransmission(const Format& format) {
  const Matrix field = toBSignals(format);
  SignalTable table(format.size());
  table.add(m, 0.7500 * field.row(kW) + 0.1768 * field.row(kX));
  table.add(s, 0.6638 * field.row(kY));
  table.add(b, 0.4500 * field.row(kW) - 0.3889 * field.row(kX));
  table.add(t, -1 * field.row(kE));
  table.add(f, 0.6638 * field.row(kF));
  table.add(z, 0.6638 * field.row(kZ));
  return table.used();
}

/// Each feed with height goes to the feeds at ear level on either side of it.
Matrix foldedDown(const Format& format) {
  const Vbap earLevel(feedDirections(formatById(format.earLevel)));
  const std::vector<Vec3> directions = feedDirections(format);
  const size_t kept = formatById(format.earLevel).size();
  Matrix result = Matrix::identity(kept).resized(kept, format.size());
  for (size_t channel = kept; channel < format.size(); ++channel) {
    const std::vector<double> gains = earLevel.constantPowerGains(directions[channel]);
    for (size_t row = 0; row < kept; ++row) result(row, channel) = gains[row];
  }
  return result;
}

/// Where either format has height feeds or higher orders, which Gerzon's formats lack.
Matrix conversionBeyondHierarchy(const Format& from, const Format& to) {
  if (from.order > 0 && to.order > 0)
    return fromAmbix(to) * toAmbix(from).resized(to.size(), from.size());
  if (from.kind == Format::Kind::feeds && to.order > 0)
    return fromAmbix(to) * harmonics(to.order, feedDirections(from)).transposed();

  const Format& source = withinHierarchy(from);
  const Format& target = withinHierarchy(to);
  const Matrix between = conversion(source, target);
  if (!from.earLevel.empty() && !to.earLevel.empty()) {
    Matrix result = between.resized(to.size(), from.size());
    for (size_t top = 0; source.size() + top < from.size(); ++top)
      result(target.size() + top, source.size() + top) = 1;
    return result;
  }
  const Matrix down = from.earLevel.empty() ? conversion(from, source) : foldedDown(from);
  const Matrix up = to.order > 0
                        ? conversion(target, to)
                        : Matrix::identity(target.size()).resized(to.size(), target.size());
  return up * between * down;
}

}  // namespace

const Format& withinHierarchy(const Format& format) {
  if (!format.isBeyondHierarchy()) return formatById(format.id);
  return formatById(format.order > 1 ? "ambix" : format.earLevel);
}

Transmission transmissionOf(const Format& format) {
  return format.kind == Format::Kind::feeds ? feedsTransmission(format) : fieldTransmission(format);
}

Matrix sharedSignals(const Transmission& from, const Transmission& to) {
  Matrix result(to.signals.size(), from.signals.size());
  for (size_t row = 0; row < result.rows(); ++row) {
    for (size_t column = 0; column < result.columns(); ++column) {
      result(row, column) = to.signals[row] == from.signals[column] ? 1 : 0;
    }
  }
  return result;
}

Matrix conversion(const Format& from, const Format& to) {
  if (from.isBeyondHierarchy() || to.isBeyondHierarchy())
    return conversionBeyondHierarchy(from, to);
  const Transmission source = transmissionOf(from);
  const Transmission target = transmissionOf(to);
  return inverse(target.encode) * sharedSignals(source, target) * source.encode;
}

}  // namespace sweetspot
