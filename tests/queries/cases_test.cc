// Runs the *.cases files of this folder, whose lines are:
//
//   data: TriG       The store for the cases that follow.
//   query: SPARQL    Both have the prefixes :, xsd: and path:.
//   rows: a 1; b -   The answer, in order if the query has ORDER BY.
//
// A cell is "-" if unbound, "_" for a blank node, the local name of an IRI, or
// the lexical form of a literal, quoted if it is a string, or <<s,p,o>>. A row
// of no columns, such as ASK's yes, is "()". An indented line continues the one
// before it, and
// "#" starts a line of comment.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "engine/database.h"
#include "grammar/parser.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

constexpr std::string_view kNamespace = "http://example.org/";
constexpr const char* kPrologue =
    "PREFIX : <http://example.org/> PREFIX path: <urn:trivium:path:> "
    "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

struct Line {
  int number = 0;
  std::string key;
  std::string value;
};

std::vector<Line> ReadLines(const std::filesystem::path& path) {
  std::vector<Line> lines;
  std::ifstream file(path);
  int number = 0;
  for (std::string text; std::getline(file, text);) {
    ++number;
    if (text.empty() || text.front() == '#') continue;
    if (text.front() == ' ' && !lines.empty()) {
      lines.back().value += text;
    } else {
      const size_t colon = text.find(':');
      lines.push_back({number, text.substr(0, colon), text.substr(colon + 1)});
    }
  }
  return lines;
}

std::string Cell(TermView term) {
  if (term.empty()) return "-";
  if (term.is_blank()) return "_";
  if (term.is_triple())
    return "<<" + Cell(term.subject()) + "," + Cell(term.predicate()) + "," +
           Cell(term.object()) + ">>";
  std::string text(term.value());
  if (term.tag() == TermTag::kString) return '"' + text + '"';
  if (term.tag() == TermTag::kLangString) {
    return ('"' + text + "\"@").append(term.lang_dir());
  }
  const bool local = term.is_iri() && text.starts_with(kNamespace);
  return local ? text.substr(kNamespace.size()) : text;
}

void Check(const Database& database, const std::string& query, const Way& way,
           const std::string& rows) {
  std::vector<std::string> expected =
      absl::StrSplit(rows, ';', absl::SkipWhitespace());
  for (std::string& row : expected) absl::RemoveExtraAsciiWhitespace(&row);
  std::vector<std::string> found;
  for (const TermRow& row : ReadAnswer(way.Query(database, query)).rows) {
    std::vector<std::string> cells;
    for (const Term& term : row) cells.push_back(Cell(term.view()));
    found.push_back(row.empty() ? "()" : absl::StrJoin(cells, " "));
  }
  if (OrderOf(ParseQuery(query, "")) == nullptr) {
    std::ranges::sort(expected);
    std::ranges::sort(found);
  }
  EXPECT_EQ(found, expected);
}

// Returns the number of cases.
int RunFile(const std::filesystem::path& path) {
  const TempDirectory directory;
  std::optional<Database> database;
  std::optional<std::string> query;
  int cases = 0;
  for (const auto& [number, key, value] : ReadLines(path)) {
    const testing::ScopedTrace trace(path.c_str(), number, query.value_or(""));
    if (key == "data" && !query) {
      database = Database::OpenOrCreate(directory.Path(std::to_string(number)));
      database->Import(
          {{.path = directory.Write("data.trig", kPrologue + value)}});
    } else if (key == "query" && database && !query) {
      query = value;
    } else if (key == "rows" && query) {
      for (const Way& way : EveryWay()) {
        SCOPED_TRACE(way.name);
        EXPECT_NO_THROW(Check(*database, kPrologue + *query, way, value));
      }
      query.reset();
      ++cases;
    } else {
      ADD_FAILURE() << "this line is out of place";
    }
  }
  EXPECT_FALSE(query) << path << " ends in a query without rows";
  return cases;
}

TEST(Queries, GiveTheirRows) {
  int files = 0;
  for (const auto& file :
       std::filesystem::directory_iterator("tests/queries")) {
    if (file.path().extension() != ".cases") continue;
    EXPECT_GT(RunFile(file.path()), 0) << file.path();
    ++files;
  }
  EXPECT_GT(files, 0);
}

}  // namespace
}  // namespace trivium
