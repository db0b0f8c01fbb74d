#include "tests/support/term_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include "rdf/input/document.h"

namespace trivium {
namespace {

// Blank nodes that could be renamed to each other have one colour.
using Colours = std::map<Term, size_t>;

// One of the two bags, and the colours of its blank nodes.
struct Side {
  const TermRows* rows;
  Colours colours;

  explicit Side(const TermRows& bag) : rows(&bag) {
    for (const TermRow& row : bag) {
      for (const Term& term : row) {
        if (!term.empty() && term.view().is_blank()) colours[term] = 0;
      }
    }
  }

  TermRow Coloured(TermRow row) const {
    for (Term& term : row) {
      const auto found = colours.find(term);
      if (found == colours.end()) continue;
      term = Term::Blank(std::to_string(found->second));
    }
    return row;
  }

  std::multiset<TermRow> ColouredRows() const {
    std::multiset<TermRow> coloured;
    for (const TermRow& row : *rows) coloured.insert(Coloured(row));
    return coloured;
  }
};

// The coloured rows in which a blank node occurs, each with its column.
using Surroundings = std::multiset<std::pair<TermRow, size_t>>;

// Splits colours by surroundings until that changes nothing, and returns their
// number.
size_t Refine(std::array<Side, 2>& sides) {
  for (size_t count = 0;;) {
    std::map<Surroundings, size_t> palette;
    for (Side& side : sides) {
      std::map<Term, Surroundings> nodes;
      for (const TermRow& row : *side.rows) {
        for (size_t i = 0; i < row.size(); ++i) {
          if (!side.colours.contains(row[i])) continue;
          nodes[row[i]].emplace(side.Coloured(row), i);
        }
      }
      for (const auto& [node, around] : nodes) {
        side.colours[node] =
            palette.emplace(around, palette.size()).first->second;
      }
    }
    if (palette.size() == count) return count;
    count = palette.size();
  }
}

bool Match(std::array<Side, 2> sides) {
  const size_t unused_colour = Refine(sides);
  if (sides[0].colours.size() != sides[1].colours.size() ||
      sides[0].ColouredRows() != sides[1].ColouredRows()) {
    return false;
  }
  // Where two nodes still share a colour, try every partner for one of them.
  std::set<size_t> seen;
  for (const auto& [node, colour] : sides[0].colours) {
    if (seen.insert(colour).second) continue;
    for (const auto& [partner, partner_colour] : sides[1].colours) {
      if (partner_colour != colour) continue;
      std::array<Side, 2> guess = sides;
      guess[0].colours[node] = guess[1].colours[partner] = unused_colour;
      if (Match(guess)) return true;
    }
    return false;
  }
  return true;
}

// A triple term becomes a mark and its parts.
TermRows Flattened(const TermRows& rows) {
  TermRows flat;
  for (const TermRow& row : rows) {
    TermRow& cells = flat.emplace_back();
    for (const Term& term : row) {
      TermView rest = term.view();
      for (; !rest.empty() && rest.is_triple(); rest = rest.object())
        cells.insert(cells.end(), {Term::Iri("<<("), Term(rest.subject()),
                                   Term(rest.predicate())});
      cells.emplace_back(rest);
    }
  }
  return flat;
}

std::string Describe(TermView term) {
  if (term.empty()) return "-";
  if (term.is_iri()) return fmt::format("<{}>", term.value());
  if (term.is_blank()) return fmt::format("_:{}", term.value());
  if (term.is_triple()) {
    return fmt::format("<<( {} {} {} )>>", Describe(term.subject()),
                       Describe(term.predicate()), Describe(term.object()));
  }
  if (!term.language().empty()) {
    return fmt::format("\"{}\"@{}", term.value(), term.lang_dir());
  }
  if (term.tag() == TermTag::kString) {
    return fmt::format("\"{}\"", term.value());
  }
  return fmt::format("\"{}\"^^<{}>", term.value(), term.datatype());
}

}  // namespace

bool AreIsomorphic(const TermRows& left, const TermRows& right) {
  const std::array flat = {Flattened(left), Flattened(right)};
  return Match({Side(flat[0]), Side(flat[1])});
}

TermRows ReadQuadRows(const ByteSource& source, const ReadOptions& options) {
  std::set<TermRow> rows;
  ReadRdf(source, options, [&](const QuadView& quad) {
    rows.insert({Term(quad.subject), Term(quad.predicate), Term(quad.object),
                 Term(quad.graph)});
  });
  return {rows.begin(), rows.end()};
}

TermRows ReadQuadRows(const std::string& path) {
  const Document document =
      OpenDocument(FileSource(path), DocumentInfo::OfFile(path));
  return ReadQuadRows(document.text, document.options);
}

std::string DescribeRows(const TermRows& rows) {
  std::string text;
  for (const TermRow& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      text.append(i == 0 ? "" : " ").append(Describe(row[i].view()));
    }
    text.push_back('\n');
  }
  return text;
}

}  // namespace trivium
