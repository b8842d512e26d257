// Gerzon's conversion hierarchy: "Hierarchical Transmission System for Multispeaker Stereo"
// (JAES 40, 1992), appendix A, and US patent 5,594,800, columns 60 to 63.
#pragma once

#include <vector>

#include "formats/format.hpp"
#include "math/matrix.hpp"

namespace sweetspot {

/// In the order in which a narrow link keeps them. The last three are not Gerzon's: they carry
/// what his formats lack, which is height and the difference between sides and backs in 7.1.
enum class TransmissionSignal { m, s, t, t4, t5, b, f, z, leftDepth, rightDepth };

/// The invertible matrix E from a format's channels to its transmission signals.
struct Transmission {
  /// One for each row, in order.
  std::vector<TransmissionSignal> signals;
  Matrix encode;
};

/// The format itself or, for one beyond the hierarchy, its first order or its ear level.
const Format& withinHierarchy(const Format& format);

/// For any format within the hierarchy but UHJ.
Transmission transmissionOf(const Format& format);

/// Keeps the signals that `to` has, and sets its others to zero.
Matrix sharedSignals(const Transmission& from, const Transmission& to);

/// From one format's channels to another's. Neither may be UHJ.
Matrix conversion(const Format& from, const Format& to);

}  // namespace sweetspot
