#include "tests/grammar/update_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <utility>
#include <vector>

#include "grammar/parser.h"
#include "rdf/byte_source.h"
#include "rdf/writers/term_text.h"
#include "tests/grammar/algebra_text.h"

namespace trivium {
namespace {

using Lines = std::vector<std::string>;

std::string Text(const algebra::Node& node) {
  if (const auto* variable = std::get_if<algebra::Variable>(&node))
    return fmt::format("?{}", *variable);
  const Term& term = std::get<Term>(node);
  return term.empty() ? "DEFAULT" : NTriplesText(term.view());
}

void Add(const algebra::Modify& modify, Lines& lines) {
  for (const auto* quads : {&modify.deleted, &modify.inserted}) {
    for (const auto& [triple, graph, around_object] : *quads) {
      std::string object = Text(triple.object);
      for (const auto& [subject, predicate] : around_object)
        object = fmt::format("<<( {} {} {} )>>", Text(subject), Text(predicate),
                             object);
      lines.push_back(fmt::format(
          "{} {} {} {} {}", quads == &modify.deleted ? '-' : '+',
          Text(triple.subject), Text(triple.predicate), object, Text(graph)));
    }
  }
  if (modify.where) lines.push_back("WHERE " + AlgebraText(*modify.where));
}

void Add(const algebra::Load& load, Lines& lines) {
  lines.push_back(
      fmt::format("LOAD {} {}", Text(load.source), Text(load.graph)));
}

void Add(const algebra::Clear& clear, Lines& lines) {
  lines.push_back(fmt::format("CLEAR {} {}", static_cast<int>(clear.target),
                              Text(clear.graph)));
}

void Add(const algebra::Create& create, Lines& lines) {
  lines.push_back("CREATE " + Text(create.graph));
}

void Add(const algebra::Transfer& transfer, Lines& lines) {
  lines.push_back(fmt::format("TRANSFER {} {} {}",
                              static_cast<int>(transfer.kind),
                              Text(transfer.from), Text(transfer.to)));
}

std::string Text(const UpdateText& update) {
  return update.error ? fmt::format("error {}: {}",
                                    static_cast<int>(update.error->cause()),
                                    update.error->what())
                      : update.operations;
}

// Line and column. An error without them counts as the last.
std::pair<size_t, size_t> PlaceOf(const Error& error) {
  std::pair<size_t, size_t> place = {SIZE_MAX, SIZE_MAX};
  // NOLINTNEXTLINE(cert-err34-c): without a match, `place` stays as it is.
  std::sscanf(error.what(), "line %zu, column %zu", &place.first,
              &place.second);
  return place;
}

}  // namespace

UpdateText ReadUpdateText(std::string_view text, std::string_view base_iri,
                          size_t piece_bytes, size_t read_bytes) {
  const ByteSource whole = StringSource(text);
  std::vector<Lines> operations;
  try {
    ReadUpdate(
        [&](char* out, size_t capacity) {
          return whole(out, std::min(capacity, read_bytes));
        },
        base_iri, {},
        [&](const algebra::Operation& operation) {
          const auto* modify = std::get_if<algebra::Modify>(&operation.node);
          if (modify == nullptr || !modify->continues)
            operations.emplace_back();
          Lines& lines = operations.at(operations.size() - 1);
          if (operation.silent) lines.emplace_back("SILENT");
          std::visit([&](const auto& node) { Add(node, lines); },
                     operation.node);
        },
        piece_bytes);
  } catch (const Error& error) {
    return {.error = error};
  }
  UpdateText update;
  for (Lines& lines : operations) {
    std::ranges::sort(lines);
    update.operations += fmt::format("{};\n", fmt::join(lines, "\n"));
  }
  return update;
}

std::string DifferenceInPieces(std::string_view text, std::string_view base_iri,
                               size_t piece_bytes, size_t read_bytes) {
  const UpdateText whole = ReadUpdateText(text, base_iri, SIZE_MAX, SIZE_MAX);
  const UpdateText cut =
      ReadUpdateText(text, base_iri, piece_bytes, read_bytes);
  if (Text(whole) == Text(cut) ||
      (whole.error && cut.error && PlaceOf(*cut.error) < PlaceOf(*whole.error)))
    return "";
  return fmt::format("whole:\n{}\nin pieces of {}:\n{}", Text(whole),
                     piece_bytes, Text(cut));
}

}  // namespace trivium
