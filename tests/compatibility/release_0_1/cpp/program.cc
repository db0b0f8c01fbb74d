// Uses the C++ library of release 0.1. Run it in an empty directory.

#include <trivium/database.h>

#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <set>
#include <source_location>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using trivium::Database;
using trivium::RdfFormat;
using trivium::ResultFormat;
using trivium::Results;
using trivium::Term;
using Cause = trivium::Error::Cause;
using Strings = std::vector<std::string>;

constexpr char kData[] = R"(PREFIX : <http://e/>
  :Limmat :into :Aare . :Aare :into :Rhine . :Rhine :into :Sea .
  [] :name "Zürich"@de ; :people 443037 .
  :g { :a :b :c })";
constexpr char kOne[] = "<http://e/a> <http://e/b> <http://e/c> .\n";
constexpr char kDownstream[] =
    "SELECT ?x { <http://e/Limmat> <http://e/into>+ ?x } ORDER BY ?x";
constexpr char kHidden[] = "SELECT ?o { <http://e/a> ?p ?o }";
constexpr char kEndless[] = R"({
  VALUES ?n { 1 } <u:n> <u:is> ?a, ?b, ?c, ?d
  FILTER(STRLEN(MD5(STR(?a * ?b + ?c * ?d))) = ?n) })";
constexpr uint64_t kMemory = uint64_t{256} << 20;

Strings Waters() { return {"http://e/Aare", "http://e/Rhine", "http://e/Sea"}; }

void Expect(bool holds,
            std::source_location place = std::source_location::current()) {
  if (!holds) throw std::logic_error("line " + std::to_string(place.line()));
}

template <typename Work>
std::optional<Cause> CauseOf(const Work& work) {
  try {
    work();
  } catch (const trivium::Error& error) {
    Expect(!std::string_view(error.what()).empty());
    return error.cause();
  }
  return std::nullopt;
}

bool Has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string File(const std::string& path, std::string_view text) {
  std::ofstream(path) << text;
  return path;
}

Strings Column(Results results) {
  Strings values;
  while (results.Next()) values.emplace_back(results[0].value());
  return values;
}

template <typename Writer>
std::string Output(const Writer& writer) {
  std::string text;
  int ends = 0;
  const trivium::ByteSink sink = [&](std::string_view bytes, bool last) {
    text += bytes;
    ends += last ? 1 : 0;
  };
  writer(sink);
  Expect(ends == 1);
  return text;
}

std::string GraphText(const Database& db, const std::string& graph,
                      RdfFormat format = RdfFormat::kNTriples) {
  return Output([&](const auto& sink) { db.Export(format, sink, graph); });
}

void Terms(Database& db) {
  const std::string xsd = "http://www.w3.org/2001/XMLSchema#";
  Expect(Term().empty() && trivium::TermView().empty());
  Expect(Term::String("a") == Term::Typed("a", xsd + "string"));
  Expect(std::set{Term::Iri("u:a"), Term::String("u:a"), Term::Blank("a")}
             .size() == 3);
  const Term iri = Term::Iri("u:a");
  Expect(iri.view().is_iri() && iri.view().datatype().empty());
  Results results = db.Query(
      "SELECT ?s ?name ?n ?none { ?s <http://e/name> ?name ; "
      "<http://e/people> ?n }");
  Expect(results.kind() == Results::Kind::kSolutions);
  Expect(results.columns() == Strings{"s", "name", "n", "none"});
  Expect(results.Next() && results[0].is_blank() && results[3].empty());
  const Term town = Term::Blank(results[0].value());
  Expect(results[1].is_literal() && results[1].language() == "de");
  Expect(Term(results[1]) == Term::LangString("Zürich", "de"));
  Expect(results[2].value() == "443037" && results[2] != results[1]);
  Expect(results[2].datatype() == xsd + "integer" && !results.Next());
  results = db.Query("SELECT ?n { ?s <http://e/people> ?n }",
                     {.bindings = {{"s", town}}});
  Expect(Column(std::move(results)) == Strings{"443037"});
}

void Imports(Database& db) {
  const std::string latin = File("latin", "<a> <b> \"\xe9\" .");
  const trivium::ImportFile positional{latin, RdfFormat::kTurtle, "http://e/",
                                       "urn:g", "ISO-8859-1"};
  const trivium::ImportFile designated{.path = latin,
                                       .format = RdfFormat::kTriG,
                                       .base_iri = "http://e/",
                                       .graph = "urn:h",
                                       .encoding = "ISO-8859-1"};
  Expect(db.Import({positional, designated}, {nullptr, nullptr, kMemory, "."})
             .added == 2);
  for (const char* graph : {"urn:g", "urn:h"})
    Expect(GraphText(db, graph) == "<http://e/a> <http://e/b> \"é\" .\n");

  std::filesystem::create_directory("folder");
  File("folder/notes.txt", "No RDF.");
  File("folder/a.nt", std::string(kOne) + kOne + "<u:a b> <u:b> <u:c> .\n");
  Expect(CauseOf([&] { db.Import({{"folder"}}); }) == Cause::kSyntax);
  using Phase = trivium::ImportProgress::Phase;
  const std::set phases{Phase::kReading, Phase::kSortingTerms,
                        Phase::kIndexing};
  std::string rejected;
  const trivium::ImportSummary summary = db.Import(
      {{.path = "folder"}},
      {.on_progress =
           [&](const trivium::ImportProgress& progress) {
             Expect(phases.contains(progress.phase) &&
                    progress.statements <= 3 && progress.done.value_or(0) <= 1);
           },
       .on_reject =
           [&](const std::string& message, std::string_view statement) {
             Expect(Has(message, "a.nt"));
             rejected = statement;
           },
       .memory_bytes = kMemory,
       .temp_directory = "."});
  Expect(summary.read == 2 && summary.added == 1 && summary.total == 9);
  Expect(summary.rejected == 1 && Has(rejected, "<u:a b>"));
  Expect(summary.passed_over.size() == 1 &&
         Has(summary.passed_over[0], "notes.txt"));
}

void Queries(Database& db) {
  const trivium::QueryOptions positional{
      "http://e/",
      trivium::QueryDataset{{"http://e/g"}, {}},
      false,
      {{"s", Term::Iri("http://e/a")}},
      Strings{},
      kMemory,
      ".",
      {trivium::Strategy::kSip, false, 2, 10, 1},
      [] { return false; }};
  Expect(Column(db.Query("SELECT ?o { ?s <b> ?o }", positional)) ==
         Strings{"http://e/c"});
  const trivium::QueryOptions designated{
      .base_iri = "http://e/",
      .dataset = {{.default_graphs = {}, .named_graphs = {"http://e/g"}}},
      .union_default_graph = false,
      .bindings = {{"s", Term::Iri("http://e/a")}},
      .allowed_hosts = Strings{},
      .spill_bytes = kMemory,
      .temp_directory = ".",
      .plan = {.strategy = trivium::Strategy::kAuto,
               .materialize = true,
               .estimation_depth = 2,
               .walks = 10,
               .threads = 1},
      .should_stop = [] { return false; }};
  Expect(Column(db.Query("SELECT ?g { GRAPH ?g { ?s <b> ?o } }", designated)) ==
         Strings{"http://e/g"});
  Expect(Column(db.Query(kHidden)).empty());
  Expect(Column(db.Query(kHidden, {.union_default_graph = true})).size() == 1);
  using enum trivium::Strategy;
  for (const auto strategy :
       {kAuto, kMinCardinality, kReductionFactor, kPathsFirst, kJoinsFirst,
        kSampling, kSip, kWaveplans}) {
    Expect(Column(db.Query(kDownstream, {.plan = {strategy}})) == Waters());
  }
  using trivium::PlanFormat;
  Expect(Has(db.Explain(kDownstream, PlanFormat::kText), "http://e/into"));
  Expect(Has(db.Explain(kDownstream, PlanFormat::kJson, {}), "planning_ms"));
  Expect(Has(db.Profile(kDownstream, PlanFormat::kText), "http://e/into"));
  Expect(Has(db.Profile(kDownstream, PlanFormat::kJson, {}), "planning_ms"));

  Results ask = db.Query("ASK {}");
  Expect(ask.kind() == Results::Kind::kBoolean && ask.Next());
  Expect(!db.Query("ASK { ?s ?s ?s }").Next());
  Results before = db.Query(kDownstream);
  db.Update("CLEAR ALL");
  Expect(Column(std::move(before)) == Waters());
}

void Writers(Database& db) {
  const auto written = [&](const std::string& query, ResultFormat format) {
    return Output(
        [&](const auto& sink) { db.Query(query).Write(format, sink); });
  };
  const std::string select = "SELECT ?n { ?s <http://e/name> ?n }";
  Expect(written(select, ResultFormat::kCsv) == "n\r\nZürich\r\n");
  Expect(written(select, ResultFormat::kTsv) == "?n\n\"Zürich\"@de\n");
  Expect(Has(written(select, ResultFormat::kJson), "\"Zürich\""));
  Expect(Has(written(select, ResultFormat::kXml), ">Zürich</literal>"));
  Expect(Has(written(select, ResultFormat::kTable), "Zürich"));
  const std::string construct = std::string("CONSTRUCT {") + kOne + "} {}";
  Expect(db.Query(construct).kind() == Results::Kind::kTriples);
  for (const auto format : {ResultFormat::kNTriples, ResultFormat::kTurtle,
                            ResultFormat::kRdfXml}) {
    const std::string text = written(construct, format);
    db.Update(trivium::GraphChange{"urn:back", true, {{text}}});
    Expect(GraphText(db, "urn:back") == kOne);
  }
  using enum RdfFormat;
  for (const auto format : {kNTriples, kNQuads, kTurtle, kTriG, kRdfXml}) {
    const std::string text = GraphText(db, "", format);
    Expect(db.Update({"urn:copy", true, {{text, format}}}).inserted > 0);
    Expect(Column(db.Query(kDownstream, {"", {{{"urn:copy"}}}})) == Waters());
  }
  Expect(Has(Output([&](const auto& sink) { db.Export(kNQuads, sink); }),
             "<http://e/c> <http://e/g> .\n"));
  Expect(CauseOf([&] { db.Export(kTurtle, [](std::string_view, bool) {}); }) ==
         Cause::kInvalid);
}

void Updates(Database& db) {
  const trivium::UpdateOptions positional{
      "http://e/", std::nullopt, true, [] { return false; },
      Strings{},   false,        false};
  trivium::UpdateSummary summary =
      db.Update("INSERT { <a> <b> 1, 2 } WHERE { <a> <b> <c> }", positional);
  Expect(summary.inserted == 2 && summary.deleted == 0);
  Expect(!summary.compaction_due);
  const trivium::UpdateOptions designated{
      .base_iri = "http://e/",
      .dataset = trivium::QueryDataset{{"http://e/g"}},
      .union_default_graph = false,
      .should_stop = [] { return false; },
      .allowed_hosts = Strings{},
      .may_read_files = false,
      .compact = true};
  const std::string text = "DELETE { <a> <b> 1 } WHERE { <a> <b> <c> }";
  Expect(db.Update(text, designated).deleted == 1);
  Expect(Column(db.Query(kHidden)) == Strings{"2"});
  const std::string load =
      "LOAD <file://" + std::filesystem::absolute(File("a.nt", kOne)).string() +
      ">";
  Expect(CauseOf([&] { db.Update(load, designated); }) == Cause::kForbidden);
  Expect(db.Update(std::string_view(load), {}).inserted == 1);

  summary = db.Update({.graph = "urn:new", .documents = {{.text = kOne}}});
  Expect(summary.inserted == 1 && !summary.graph_existed);
  summary = db.Update(
      {.graph = "urn:new",
       .replace = true,
       .documents = {{.text = "<x> <y> <z> .", .format = RdfFormat::kTurtle}}},
      {.base_iri = "u:/"});
  Expect(summary.inserted == 1 && summary.deleted == 1 &&
         summary.graph_existed);
  Expect(GraphText(db, "urn:new") == "<u:/x> <u:/y> <u:/z> .\n");
}

void Upkeep(Database& db) {
  db.Update("INSERT DATA { <http://e/Reuss> <http://e/into> <http://e/Aare> }");
  Expect(!db.Compact({true, [] { return false; }}));
  db.Compact({.only_if_due = false, .should_stop = [] { return false; }});
  db.Compact();
  const Database shared = db;
  shared.BackUp("copy");
  const Database copy = Database::Open("copy");
  copy.Check();
  const trivium::StoreInfo info = copy.Info();
  Expect(info.statements == 7 && info.default_graph_triples == 6);
  Expect(info.named_graphs == 1 && info.changes == 0 && info.predicates == 4);
  Expect(info.terms >= 15 && info.format_version >= 1 && info.file_bytes > 0);
  Expect(info.dictionary_bytes > 0 && info.index_bytes > 0);
  Expect(info.largest_predicates.at(0) ==
         std::pair<std::string, uint64_t>("http://e/into", 4));
}

void Failures(Database& db) {
  Expect(CauseOf([] { Database::Open("missing"); }) == Cause::kNotFound);
  Expect(CauseOf([&] { db.Query("SELECT {"); }) == Cause::kSyntax);
  Expect(CauseOf([&] {
           db.Query("ASK {}", {.bindings = {{"absent", Term::String("")}}});
         }) == Cause::kInvalid);
  Expect(CauseOf([&] {
           db.Query("ASK { SERVICE <http://127.0.0.1:1/> { ?s ?p ?o } }",
                    {.allowed_hosts = Strings{}})
               .Next();
         }) == Cause::kForbidden);
  std::string numbers = "INSERT DATA { <u:n> <u:is> 0";
  for (int n = 1; n < 1000; ++n) numbers += ", " + std::to_string(n);
  db.Update(numbers + " }");
  const auto stop = [] { return true; };
  Expect(
      CauseOf([&] {
        db.Query(std::string("ASK") + kEndless, {.should_stop = stop}).Next();
      }) == Cause::kCancelled);
  Expect(CauseOf([&] {
           db.Update(std::string("DROP NAMED; INSERT {} WHERE") + kEndless,
                     {.should_stop = stop});
         }) == Cause::kCancelled);
  Expect(GraphText(db, "http://e/g") == kOne);
  for (const Cause cause : {Cause::kUnsupported, Cause::kIo, Cause::kCorrupt,
                            Cause::kLimit, Cause::kRemote}) {
    Expect(CauseOf([&] {
             db.Export(RdfFormat::kNQuads, [&](std::string_view, bool) {
               throw trivium::Error(cause, "from a sink");
             });
           }) == cause);
  }
}

// A program may make these too, as for a mock of the store.
void Summaries(Database& /*db*/) {
  const trivium::ImportSummary imported{1, 2, 3, 4, {"a"}};
  Expect(imported.read == 1 && imported.added == 2 && imported.total == 3 &&
         imported.rejected == 4 && imported.passed_over == Strings{"a"});
  const trivium::UpdateSummary updated{1, 2, true, false};
  Expect(updated.inserted == 1 && updated.deleted == 2 &&
         updated.compaction_due && !updated.graph_existed);
  const trivium::ImportProgress progress{{}, 1, 0.5};
  Expect(progress.statements == 1 && progress.done == 0.5);
  const trivium::StoreInfo info{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, {{"u:p", 11}}};
  Expect(info.changes == 5 && info.index_bytes == 10);
}

}  // namespace

int main() try {
  int stores = 0;
  for (const auto check : {Terms, Imports, Queries, Writers, Updates, Upkeep,
                           Failures, Summaries}) {
    Database db = Database::OpenOrCreate("db" + std::to_string(++stores));
    Expect(db.Import({{.path = File("data.trig", kData)}}).added == 6);
    check(db);
  }
} catch (const std::exception& failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
