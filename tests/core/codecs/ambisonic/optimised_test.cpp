#include <algorithm>
#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "support/fields.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

const Places kItu = level({30, -30, 0, 110, -110});

/// From AmbiX.
TwoBandMatrices solved(const Places& places, double frontWeight = 1) {
  const Scene scene = fieldScene({"ambisonic-optimised", {{"frontWeight", frontWeight}}}, places);
  return buildChain(scene, kRateHz).decoding.matrices.value();
}

Vectors heard(const Scene& scene, const Matrix& gains, Vec3 u) {
  const Matrix feeds = gains * Matrix::columnOf({1, u.y, u.z, u.x});
  return vectorsOf(scene, {feeds.values().begin(), feeds.values().end()});
}

struct Figures {
  double meanRE = 0;
  double leastRE = 1;
  double meanErrorDegrees = 0;
  double levelSpreadDb = 0;
};

Figures figuresOf(const Places& places, const Matrix& gains, const std::vector<Vec3>& sounds) {
  const Scene scene = fieldScene({}, places);
  Figures figures;
  std::vector<double> levels;
  for (const Vec3 u : sounds) {
    const Vectors vectors = heard(scene, gains, u);
    figures.meanRE += length(vectors.energy) / double(sounds.size());
    figures.leastRE = std::min(figures.leastRE, length(vectors.energy));
    figures.meanErrorDegrees += degreesBetween(vectors.energy, u) / double(sounds.size());
    levels.push_back(vectors.levelDb);
  }
  figures.levelSpreadDb = std::ranges::max(levels) - std::ranges::min(levels);
  UNSCOPED_INFO(figures.meanRE << " " << figures.leastRE << " " << figures.meanErrorDegrees << "° "
                               << figures.levelSpreadDb << " dB");
  return figures;
}

Figures figuresOf(const Places& places, const std::vector<Vec3>& sounds = directions()) {
  return figuresOf(places, solved(places).high, sounds);
}

void checkTargets(const Figures& figures) {
  CHECK(figures.meanRE > 0.66);
  CHECK(figures.leastRE > 0.32);
  CHECK(figures.meanErrorDegrees < 9);
  CHECK(figures.levelSpreadDb < 0.9);
}

/// The usual design: the pseudo-inverse, with the weights that are best on a regular layout.
Matrix pseudoInverse(const Places& places, bool hasHeight) {
  Matrix encoded(places.size(), 4);
  for (size_t i = 0; i < places.size(); ++i) {
    const std::vector<Complex> signals = ambix(unitVector(places[i][0], places[i][1]));
    for (size_t k = 0; k < 4; ++k) encoded(i, k) = signals[k].real();
  }
  const double weight = 1 / std::sqrt(hasHeight ? 3 : 2);
  return encoded *
         inverse(encoded.transposed() * encoded + Matrix::diagonal({0, 0, double(!hasHeight), 0})) *
         Matrix::diagonal({1, weight, weight, weight});
}

/// Each speaker is up to 0.4 of a step from its place on a ring, or on a spiral over the sphere.
Places uneven(int count, bool hasHeight, std::mt19937& random) {
  const double turn = 180 * draw(random);
  Places places;
  for (int i = 0; i < count; ++i) {
    const double place = (i + 0.5 + 0.4 * draw(random)) / count;
    places.push_back({turn + 360 * place, 0});
    if (!hasHeight) continue;
    places.back() = {wrapDegrees(turn + 137.5 * i + 25 * draw(random)),
                     degrees(std::asin(2 * place - 1))};
  }
  return places;
}

/// One gap is `gapDegrees` wide. The other speakers fall anywhere that leaves none wider.
Places withGap(int count, double gapDegrees, std::mt19937& random) {
  while (true) {
    std::vector<double> azimuths = {gapDegrees / 2, 360 - gapDegrees / 2};
    for (int i = 2; i < count; ++i) azimuths.push_back(180 + (180 - gapDegrees / 2) * draw(random));
    std::ranges::sort(azimuths);
    const auto isWider = [&](double from, double to) { return to - from > gapDegrees; };
    if (std::ranges::adjacent_find(azimuths, isWider) == azimuths.end()) return level(azimuths);
  }
}

/// Moves a speaker through 40 steps, and then through eighths of the one that changed the gains
/// most. A slope is shared among the eighths, and a jump would stay whole.
void checkSmooth(const Places& places, size_t speaker, double azimuthStep, double elevationStep) {
  const auto at = [&](double steps) {
    Places moved = places;
    moved[speaker][0] += steps * azimuthStep;
    moved[speaker][1] += steps * elevationStep;
    return solved(moved);
  };
  const auto steepest = [&](double start, double size, int count) {
    std::pair<double, double> changeAndStart = {0, start};
    TwoBandMatrices before = at(start);
    for (int i = 0; i < count; ++i) {
      const TwoBandMatrices after = at(start + size * (i + 1));
      const double change = std::max(largestDifference(before.low, after.low),
                                     largestDifference(before.high, after.high));
      changeAndStart = std::max(changeAndStart, {change, start + size * i});
      before = after;
    }
    return changeAndStart;
  };
  const auto [change, start] = steepest(0, 1, 40);
  CAPTURE(speaker, start);
  CHECK(change / std::hypot(azimuthStep, elevationStep) < 0.1);
  CHECK(steepest(start, 0.125, 8).first < change / 4);
}

}  // namespace

TEST_CASE("On ITU 5.0 the optimised decoder beats all four of ambdec's figures", "[ambisonics]") {
  // Those of itu5.1-ord1-optim.ambdec are 0.639, 0.304, 9.6° and 1.10 dB.
  checkTargets(figuresOf(kItu));
}

TEST_CASE("It meets the same targets on other rooms' layouts", "[ambisonics]") {
  for (const Places& places :
       {level({30, -30, 0, 90, -90, 150, -150}), level({30, -30, 150, -150}),
        level({25, -38, 3, 118, -112}), level({20, -45, 75, -130, 160}),
        level({107, 47, 77, 187, -33}), level({15, -15, 45, -45, 75, -75, 0, 120, -120})}) {
    checkTargets(figuresOf(places));
  }
  Places dome = kItu;
  dome.insert(dome.end(), {{45, 40}, {-45, 40}, {135, 40}, {-135, 40}});
  checkTargets(figuresOf(dome, directions(0, 1)));
}

TEST_CASE("It meets them on random layouts with a gap of 120°, and on a triangle", "[ambisonics]") {
  std::mt19937 random(1);
  for (int i = 0; i < 12; ++i) {
    const Places places = withGap(4 + i / 2, 120, random);
    CAPTURE(places);
    checkTargets(figuresOf(places));
  }
  checkTargets(figuresOf(level({0, 120, -120})));
}

TEST_CASE("On layouts in pairs it bends sounds only to meet a target", "[ambisonics]") {
  // Gerzon's solution has true directions, and on these it meets the targets too.
  for (const Places& places : {level({40, -40, 140, -140}), level({0, 180, 55, -125, 115, -65})}) {
    checkTargets(figuresOf(places, pseudoInverse(places, false), directions()));
    CHECK(figuresOf(places).meanErrorDegrees < 0.1);
  }

  // On this one, no gains with its symmetry meet them with less than 5.4° of error.
  CHECK(figuresOf(level({30, -30, 150, -150})).meanErrorDegrees < 6);

  // The figures of birectangleA-1h1v.ambdec are 0.505, 0.316, 0° and 3.41 dB.
  Places doubleRectangle = level({30, -30, 150, -150});
  doubleRectangle.insert(doubleRectangle.end(), {{90, 30}, {90, -30}, {-90, 30}, {-90, -30}});
  const Figures figures = figuresOf(doubleRectangle, directions(-1, 1));
  CHECK(figures.meanRE > 0.505);
  CHECK(figures.leastRE > 0.316);
  CHECK(figures.meanErrorDegrees < 0.1);
  CHECK(figures.levelSpreadDb < 3.41);
}

TEST_CASE("On random layouts it beats all four of the pseudo-inverse's figures", "[ambisonics]") {
  std::mt19937 random(1);
  for (const bool hasHeight : {false, true}) {
    const std::vector<Vec3> sounds = hasHeight ? directions(-1, 1) : directions();
    for (const int count : {5, 6, 7, 8, 9, 10, 12, 16, 24, 64}) {
      CAPTURE(hasHeight, count);
      const Places places = uneven(count, hasHeight, random);
      const TwoBandMatrices matrices = solved(places);
      const Figures ours = figuresOf(places, matrices.high, sounds);
      const Figures usual = figuresOf(places, pseudoInverse(places, hasHeight), sounds);
      CHECK(ours.meanRE > usual.meanRE);
      CHECK(ours.leastRE > usual.leastRE);
      CHECK(ours.meanErrorDegrees < usual.meanErrorDegrees);
      CHECK(ours.levelSpreadDb < usual.levelSpreadDb);
      const Vec3 u = sounds[count];
      CHECK(length(heard(fieldScene({}, places), matrices.low, u).velocity - u) < 1e-9);
    }
  }
}

TEST_CASE("It is deterministic, and as symmetric as the layout", "[ambisonics]") {
  Places places = kItu;
  places.insert(places.end(), {{60, 35}, {-60, 35}});
  const TwoBandMatrices matrices = solved(places);
  CHECK(solved(places).high == matrices.high);

  const Matrix mirror = Matrix::selection({1, 0, 2, 4, 3, 6, 5}, 7);
  for (const Matrix& gains : {matrices.low, matrices.high}) {
    CHECK(largestDifference(mirror * gains * Matrix::diagonal({1, -1, 1, 1}), gains) < 1e-9);
  }
  std::reverse(places.begin(), places.end());
  CHECK(largestDifference(Matrix::selection({6, 5, 4, 3, 2, 1, 0}, 7) * solved(places).high,
                          matrices.high) < 1e-9);
  // Turning the whole layout leaves each speaker's share of W alone.
  CHECK(largestDifference(solved(level({47, -13, 17, 127, -93})).high.column(0),
                          solved(kItu).high.column(0)) < 1e-3);
}

TEST_CASE("Its gains follow a moving speaker without a jump", "[ambisonics]") {
  // Across its neighbours, until no speaker is behind, and out of the horizontal plane.
  checkSmooth(kItu, 2, 3, 0);
  checkSmooth(level({30, -30, 0, 150}), 3, -3, 0);
  checkSmooth(kItu, 3, 0, 1);
  Places nudged = kItu;
  nudged[0][1] = 0.001;
  CHECK(largestDifference(solved(nudged).high, solved(kItu).high) < 1e-4);
  CHECK(largestDifference(solved(nudged).low, solved(kItu).low) < 1e-4);
}

TEST_CASE("frontWeight favours the front", "[ambisonics]") {
  std::vector<Vec3> front;
  for (int azimuth = -60; azimuth <= 60; azimuth += 5) front.push_back(unitVector(azimuth));
  const Figures even = figuresOf(kItu, solved(kItu).high, front);
  const Figures favoured = figuresOf(kItu, solved(kItu, 5).high, front);
  CHECK(favoured.meanErrorDegrees < even.meanErrorDegrees - 0.5);
}

TEST_CASE("Its gains stay bounded on hopeless layouts", "[ambisonics]") {
  for (const Places& places :
       {level({0, 0, 0}), level({1, 0, -1}), level({45, 0, -45}), level({0, 180, 179}),
        level({90, -90, 90, -90}), Places{{0, 90}, {0, 90}, {0, -90}},
        Places{{0, 89}, {120, 89}, {240, 89}}, Places{{0, 0}, {120, 3}, {240, 0}, {60, -3}},
        Places{{0, 30}, {120, 30}, {240, 30}}}) {
    for (const double frontWeight : {0.0, 10.0}) {
      CAPTURE(places, frontWeight);
      const TwoBandMatrices matrices = solved(places, frontWeight);
      const Matrix silence(places.size(), 4);
      CHECK(largestDifference(matrices.low, silence) < 3);
      CHECK(largestDifference(matrices.high, silence) < 3);
    }
  }
}
