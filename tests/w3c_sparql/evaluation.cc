#include "tests/w3c_sparql/evaluation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "engine/database.h"
#include "grammar/parser.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"
#include "tests/w3c_sparql/result_files.h"

namespace trivium {
namespace {

std::vector<Term> Inputs(const ManifestEntry& entry, const std::string& name) {
  return entry.graph->Objects(
      entry.action,
      "http://www.w3.org/2001/sw/DataAccess/tests/test-query#" + name);
}

// The store fetches nothing, so the files that FROM names are loaded too.
std::vector<ImportFile> FilesOf(const ManifestEntry& entry,
                                const algebra::Query& query) {
  std::vector<ImportFile> files;
  for (const Term& data : Inputs(entry, "data")) {
    files.push_back({.path = PathOfFileIri(data)});
  }
  const algebra::Dataset from = query.dataset.value_or(algebra::Dataset());
  std::set<Term> graphs;
  for (const auto& names :
       {Inputs(entry, "graphData"), from.default_graphs, from.named_graphs}) {
    graphs.insert(names.begin(), names.end());
  }
  for (const Term& graph : graphs) {
    files.push_back({.path = PathOfFileIri(graph),
                     .graph = std::string(graph.view().value())});
  }
  return files;
}

struct Answers {
  Answer expected;
  Answer found;
};

Answers ReadAnswers(const std::string& path, Results results) {
  static const std::map<std::string, ResultFormat> formats = {
      {".srx", ResultFormat::kXml},
      {".srj", ResultFormat::kJson},
      {".tsv", ResultFormat::kTsv},
      {".csv", ResultFormat::kCsv}};
  const auto format = formats.find(std::filesystem::path(path).extension());
  if (format != formats.end()) {
    std::string text;
    results.Write(format->second, [&](std::string_view bytes, bool /*last*/) {
      text += bytes;
    });
    return {ParseResults(format->second, ReadFile(path)),
            ParseResults(format->second, text)};
  }
  if (results.kind() != Results::Kind::kTriples) {
    return {ReadResultSet(path), ReadAnswer(std::move(results))};
  }
  Answer graph{results.columns(), ReadQuadRows(path)};
  for (TermRow& quad : graph.rows) quad.pop_back();
  return {std::move(graph), ReadAnswer(std::move(results))};
}

TermRows Select(const Answer& answer, const std::vector<std::string>& names) {
  TermRows rows;
  for (const TermRow& row : answer.rows) {
    TermRow& selected = rows.emplace_back();
    for (const std::string& name : names) {
      const auto column = std::ranges::find(answer.columns, name);
      selected.push_back(row.at(column - answer.columns.begin()));
    }
  }
  return rows;
}

// What ORDER BY fixes of the sequence of rows: its keys if they are all
// columns, and otherwise everything. Blank nodes have no order among them.
TermRows Sequence(const Answer& answer, const algebra::Query& query) {
  const algebra::OrderBy* order = OrderOf(query);
  if (order == nullptr) return {};
  std::vector<std::string> keys;
  for (const auto& [key, descending] : order->conditions) {
    if (key.kind != algebra::Expression::Kind::kVariable ||
        std::ranges::count(answer.columns, query.variables[key.variable]) ==
            0) {
      keys = answer.columns;
      std::ranges::sort(keys);
      break;
    }
    keys.push_back(query.variables[key.variable]);
  }
  TermRows rows = Select(answer, keys);
  for (TermRow& row : rows) {
    for (Term& term : row) {
      if (!term.empty() && term.view().is_blank()) term = Term::Blank("any");
    }
  }
  return rows;
}

bool Agree(const Answers& answers, const algebra::Query& query) {
  const auto& [expected, found] = answers;
  return std::ranges::is_permutation(expected.columns, found.columns) &&
         AreIsomorphic(expected.rows, Select(found, expected.columns)) &&
         Sequence(expected, query) == Sequence(found, query);
}

void DropRepeats(Answer& answer) {
  const std::set<TermRow> rows(answer.rows.begin(), answer.rows.end());
  answer.rows.assign(rows.begin(), rows.end());
}

// Gives equal numbers of one datatype, and equal language tags, one spelling.
void Respell(Answer& answer) {
  for (TermRow& row : answer.rows) {
    for (Term& term : row) {
      if (term.empty()) continue;
      const TermTag tag = term.view().tag();
      if (tag == TermTag::kLangString) {
        term = Term::LangString(
            term.view().value(),
            absl::AsciiStrToLower(std::string(term.view().lang_dir())));
      }
      if (!IsNumeric(tag)) continue;
      const std::string text(term.view().value());
      char* end = nullptr;
      const long double value = std::strtold(text.c_str(), &end);
      if (*end == '\0') term = Term::Tagged(tag, fmt::format("{}", value));
    }
  }
}

std::string Describe(const Answer& answer) {
  std::string text;
  for (const std::string& column : answer.columns) text += " " + column;
  return text + "\n" + DescribeRows(answer.rows);
}

Outcome Judge(const ManifestEntry& entry, const std::string& text,
              const algebra::Query& query, Results results) {
  Answers answers =
      ReadAnswers(PathOfFileIri(entry.result), std::move(results));
  const std::string report = text + "\nexpected:" + Describe(answers.expected) +
                             "found:" + Describe(answers.found);
  if (entry.graph->Object(entry.test, ManifestIri("resultCardinality")) ==
          Term::Iri(ManifestIri("LaxCardinality")) &&
      answers.found.rows.size() <= answers.expected.rows.size()) {
    DropRepeats(answers.expected);
    DropRepeats(answers.found);
  }
  if (Agree(answers, query)) return {Agreement::kExact, report};
  Respell(answers.expected);
  Respell(answers.found);
  return {Agree(answers, query) ? Agreement::kByValue : Agreement::kNone,
          report};
}

// The worst outcome in any way.
Outcome Run(const ManifestEntry& entry) {
  const Term file = Inputs(entry, "query").at(0);
  const std::string text = ReadFile(PathOfFileIri(file));
  const QueryOptions options{.base_iri = std::string(file.view().value())};
  const algebra::Query query = ParseQuery(text, options.base_iri);
  const TempDirectory directory;
  Database database = Database::OpenOrCreate(directory.Path("db"));
  if (const auto files = FilesOf(entry, query); !files.empty()) {
    database.Import(files);
  }
  Outcome worst = {Agreement::kExact};
  for (const Way& way : EveryWay()) {
    const Outcome outcome =
        Judge(entry, text, query, way.Query(database, text, options));
    if (outcome.agreement > worst.agreement)
      worst = {outcome.agreement, way.name + ": " + outcome.report};
  }
  return worst;
}

}  // namespace

Outcome RunEvaluationTest(const ManifestEntry& entry) {
  try {
    return Run(entry);
  } catch (const std::exception& error) {
    return {Agreement::kNone, error.what()};
  }
}

}  // namespace trivium
