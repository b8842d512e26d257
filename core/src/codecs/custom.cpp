#include "codecs/bands.hpp"

namespace sweetspot {
namespace {

using Rows = std::vector<std::vector<double>>;

struct GivenMatrix {
  /// From the input's channels, without the LFE, to the layout.
  Matrix gains;
  /// Empty if the matrix has no LFE column.
  std::vector<double> lfeGains;
};

void requireShape(const Rows& rows, const Request& request, const std::string& id) {
  if (rows.size() != request.layout.size() && rows.size() != request.allSpeakers.size()) {
    throw SceneError({Problem::Subject::layout, id + " has " + std::to_string(rows.size()) +
                                                    " rows, but needs one for each of " +
                                                    std::to_string(request.allSpeakers.size()) +
                                                    " speakers"});
  }
  const Format& input = request.input;
  for (size_t row = 0; row < rows.size(); ++row) {
    const size_t columns = rows[row].size();
    const bool fits = columns == input.size() || columns == input.fileSize() ||
                      (columns == 3 && input.id == "fuma");
    if (fits && columns == rows.front().size()) continue;
    throw SceneError({Problem::Subject::input,
                      "row " + std::to_string(row + 1) + " of " + id + " has " +
                          std::to_string(columns) + " numbers, but needs one for each of the " +
                          std::to_string(input.fileSize()) + " channels of " + input.id});
  }
}

/// Subwoofers' rows, the LFE's column and FuMa's Z may each be given or left out.
GivenMatrix read(const Request& request, const std::string& id) {
  Rows rows = request.parameters.get<Rows>(id);
  requireShape(rows, request, id);
  if (rows.size() < request.allSpeakers.size()) {
    Rows padded(request.allSpeakers.size(), std::vector<double>(rows.front().size()));
    for (size_t i = 0; i < rows.size(); ++i) padded[request.layout[i].sceneIndex] = rows[i];
    rows = padded;
  }

  GivenMatrix result{Matrix(request.layout.size(), request.input.size())};
  const std::optional<size_t> lfe = request.input.lfeIndex;
  size_t layoutRow = 0;
  for (size_t speaker = 0; speaker < rows.size(); ++speaker) {
    std::vector<double>& row = rows[speaker];
    if (lfe && row.size() == request.input.fileSize()) {
      result.lfeGains.push_back(row[*lfe]);
      row.erase(row.begin() + std::ptrdiff_t(*lfe));
    }
    if (!request.allSpeakers[speaker].subwoofer) {
      for (size_t i = 0; i < row.size(); ++i) result.gains(layoutRow, i) = row[i];
      ++layoutRow;
    } else if (Matrix::columnOf(row).norm() > 0) {
      request.notes.push_back({.message = nameOf(request.allSpeakers, speaker) +
                                          " is a subwoofer, so only the LFE in its row counts",
                               .speaker = speaker});
    }
  }
  if (Matrix::columnOf(result.lfeGains).norm() == 0) result.lfeGains.clear();
  return result;
}

Decoding build(const Request& request) {
  const Parameters& parameters = request.parameters;
  const bool nearField = parameters.isOn("nearField");
  if (nearField && request.input.kind != Format::Kind::bFormat) {
    throw SceneError({Problem::Subject::input, "nearField is for Ambisonic inputs only"});
  }
  const GivenMatrix low = read(request, "matrix");
  const bool hasHigh = !parameters.get<Rows>("highMatrix").empty();
  const bool isMatched = parameters.choice("form") == "phase-matched";
  Decoding result = twoBandDecoding(
      {low.gains, hasHigh ? read(request, "highMatrix").gains : low.gains,
       parameters.number("crossover"),
       isMatched ? CrossoverForm::phaseMatched : CrossoverForm::firstOrder, nearField},
      request);
  result.lfeGains = low.lfeGains;
  return result;
}

}  // namespace

Decoder customDecoder() {
  const Parameter::Range gainRange = {-100, 100, 0.001};
  const auto fields =
      formatIdsWhere([](const Format& each) { return each.kind == Format::Kind::bFormat; });
  return {
      {.id = "custom",
       .name = "Custom matrix",
       .summary = "Your own gains, in one band or two.",
       .advice = "For gains of your own, or from a file.",
       .source = "Yours",
       .inputs = formatIdsWhere([](const Format&) { return true; }),
       .needs = "a speaker for each row of the matrix",
       .layout = "three",
       .role = CatalogueEntry::Role::custom,
       .parameters =
           {{.id = "matrix",
             .label = "Matrix",
             .help = "A row for each speaker, and a column for each input channel.",
             .defaultValue = Rows{},
             .range = gainRange,
             .required = true},
            {.id = "highMatrix",
             .label = "High-band matrix",
             .help = "Takes over above the crossover. Without it there is one band.",
             .defaultValue = Rows{},
             .range = gainRange},
            crossoverParameter(5000, "Where the high-band matrix takes over."),
            {.id = "form",
             .label = "Crossover form",
             .help = "First-order keeps the energy. Phase-matched keeps the bands in "
                     "phase, as Ambisonic decoders need. All-pass is first-order here.",
             .defaultValue = std::string("first-order"),
             .choices = {{"first-order", "First-order"},
                         {"phase-matched", "Phase-matched"},
                         {"all-pass", "All-pass"}},
             .expert = true},
            {.id = "nearField",
             .label = "Near-field filters",
             .help = "Undoes the bass lift that a speaker's nearness gives every channel but W.",
             .defaultValue = false,
             .inputs = fields,
             .expert = true}}},
      build};
}

}  // namespace sweetspot
