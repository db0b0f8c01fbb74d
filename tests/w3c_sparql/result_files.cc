#include "tests/w3c_sparql/result_files.h"

#include <expat.h>

#include <algorithm>
#include <boost/json/parse.hpp>
#include <boost/json/value.hpp>
#include <map>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "rdf/readers/reader.h"
#include "rdf/vocabulary.h"
#include "tests/support/memory_graph.h"

namespace trivium {
namespace {

// Named as the XML attributes and the JSON members are.
using Fields = std::map<std::string, std::string>;

Term MakeTerm(Fields fields) {
  const std::string& value = fields["value"];
  if (fields["type"] == "uri") return Term::Iri(value);
  if (fields["type"] == "bnode") return Term::Blank(value);
  if (fields.contains("xml:lang")) {
    const std::string& direction = fields["its:dir"];
    return Term::LangString(
        value,
        fields["xml:lang"] + (direction.empty() ? "" : "--" + direction));
  }
  return fields.contains("datatype") ? Term::Typed(value, fields["datatype"])
                                     : Term::String(value);
}

void AddRow(Answer& answer) { answer.rows.emplace_back(answer.columns.size()); }

// In the last row.
void Bind(Answer& answer, std::string_view variable, Term term) {
  const auto column = std::ranges::find(answer.columns, variable);
  answer.rows.back().at(column - answer.columns.begin()) = std::move(term);
}

struct XmlReader {
  void Start(std::string_view element, const char** attributes) {
    fields = {{"type", std::string(element)}};
    for (; *attributes != nullptr; attributes += 2) {
      fields[attributes[0]] = attributes[1];
    }
    if (element == "variable") answer.columns.push_back(fields["name"]);
    if (element == "result") AddRow(answer);
    if (element == "binding") variable = fields["name"];
  }

  void End(std::string_view element) {
    if (element == "boolean" && fields["value"] == "true") AddRow(answer);
    if (element == "uri" || element == "bnode" || element == "literal") {
      terms.push_back(MakeTerm(fields));
    }
    if (element == "triple") {
      const Term* parts = &terms.at(terms.size() - 3);
      terms.end()[-3] =
          Term::Triple(parts[0].view(), parts[1].view(), parts[2].view());
      terms.resize(terms.size() - 2);
    }
    if (element == "binding" && !terms.empty())
      Bind(answer, variable, std::exchange(terms, {}).at(0));
  }

  Answer answer;
  std::string variable;
  Fields fields;
  std::vector<Term> terms;  // Those of the binding at hand.
};

Answer ParseXml(const std::string& text) {
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  XmlReader reader;
  XML_SetUserData(parser.get(), &reader);
  XML_SetElementHandler(
      parser.get(),
      [](void* self, const char* element, const char** attributes) {
        static_cast<XmlReader*>(self)->Start(element, attributes);
      },
      [](void* self, const char* element) {
        static_cast<XmlReader*>(self)->End(element);
      });
  XML_SetCharacterDataHandler(
      parser.get(), [](void* self, const char* characters, int length) {
        static_cast<XmlReader*>(self)->fields["value"].append(characters,
                                                              length);
      });
  if (XML_Parse(parser.get(), text.data(), text.size(), 1) != XML_STATUS_OK) {
    throw std::runtime_error("malformed XML: " + text);
  }
  return std::move(reader.answer);
}

Term JsonTerm(const boost::json::value& term) {
  if (term.at("type") == "triple") {
    const auto part = [&](const char* name) {
      return JsonTerm(term.at("value").at(name));
    };
    return Term::Triple(part("subject").view(), part("predicate").view(),
                        part("object").view());
  }
  Fields fields;
  for (const auto& field : term.as_object())
    fields[field.key()] = std::string(field.value().as_string());
  return MakeTerm(fields);
}

Answer ParseJson(const std::string& text) {
  const boost::json::value document = boost::json::parse(text);
  const boost::json::value& head = document.at("head");
  Answer answer;
  if (document.as_object().contains("boolean")) {
    if (document.at("boolean").as_bool()) AddRow(answer);
    return answer;
  }
  for (const auto& name : head.at("vars").as_array()) {
    answer.columns.emplace_back(name.as_string());
  }
  for (const auto& row : document.at("results").at("bindings").as_array()) {
    AddRow(answer);
    for (const auto& binding : row.as_object()) {
      Bind(answer, binding.key(), JsonTerm(binding.value()));
    }
  }
  return answer;
}

using Table = std::vector<std::vector<std::string>>;

// RFC 4180, but a line may end in a line feed alone, as the suite's files do.
Table SplitCsv(std::string_view text) {
  Table table = {{""}};
  bool quoted = false;
  char previous = 0;
  for (const char c : text) {
    if (c == '"') {
      quoted = !quoted;
      if (quoted && previous == '"') table.back().back() += c;
    } else if (quoted || (c != ',' && c != '\r' && c != '\n')) {
      table.back().back() += c;
    } else if (c == ',') {
      table.back().emplace_back();
    } else if (c == '\n') {
      table.push_back({""});
    }
    previous = c;
  }
  return table;
}

Table SplitTsv(const std::string& text) {
  Table table;
  for (const auto line : absl::StrSplit(text, '\n')) {
    table.push_back(absl::StrSplit(line, '\t'));
  }
  return table;
}

Term CsvTerm(const std::string& cell) {
  return cell.starts_with("_:") ? Term::Blank(cell) : Term::String(cell);
}

Term TsvTerm(const std::string& cell) {
  if (cell.starts_with("_:")) return Term::Blank(cell);
  const std::string triple = "<s:> <p:> " + cell + " .";
  return ReadQuadRows(StringSource(triple), {.format = RdfFormat::kTurtle})
      .at(0)[2];
}

Answer FromTable(Table table, Term (*term_of)(const std::string&)) {
  if (table.back() == std::vector<std::string>{""}) table.pop_back();
  Answer answer{.columns = table.at(0)};
  for (size_t i = 1; i < table.size(); ++i) {
    TermRow& row = answer.rows.emplace_back();
    for (const std::string& cell : table[i]) {
      row.push_back(cell.empty() ? Term() : term_of(cell));
    }
  }
  return answer;
}

std::string Rs(const char* name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/result-set#") +
         name;
}

}  // namespace

Answer ParseResults(ResultFormat format, const std::string& text) {
  if (format == ResultFormat::kXml) return ParseXml(text);
  if (format == ResultFormat::kJson) return ParseJson(text);
  return format == ResultFormat::kCsv ? FromTable(SplitCsv(text), CsvTerm)
                                      : FromTable(SplitTsv(text), TsvTerm);
}

Answer ReadResultSet(const std::string& path) {
  const MemoryGraph graph(path);
  const auto text = [&](const Term& subject, const char* name) {
    const Term object = graph.Object(subject, Rs(name));
    return object.empty() ? "" : std::string(object.view().value());
  };
  const Term set = graph
                       .Subjects(std::string(kRdfNamespace).append("type"),
                                 Term::Iri(Rs("ResultSet")))
                       .at(0);
  Answer answer;
  if (text(set, "boolean") == "true") AddRow(answer);
  for (const Term& name : graph.Objects(set, Rs("resultVariable"))) {
    answer.columns.emplace_back(name.view().value());
  }
  std::multimap<int, Term> solutions;
  for (const Term& solution : graph.Objects(set, Rs("solution"))) {
    solutions.emplace(std::stoi("0" + text(solution, "index")), solution);
  }
  for (const auto& [index, solution] : solutions) {
    AddRow(answer);
    for (const Term& binding : graph.Objects(solution, Rs("binding"))) {
      Bind(answer, text(binding, "variable"),
           graph.Object(binding, Rs("value")));
    }
  }
  return answer;
}

}  // namespace trivium
