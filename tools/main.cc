// The syntax of the command line, and its exit codes.

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>
#include <exception>
#include <map>
#include <string>

#include "rdf/text_scan.h"
#include "tools/commands.h"
#include "tools/spelling.h"
#include "tools/syntax.h"

namespace trivium {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

std::map<std::string, RdfFormat> RdfFormatNames() {
  return {{"nt", RdfFormat::kNTriples},   {"nq", RdfFormat::kNQuads},
          {"ttl", RdfFormat::kTurtle},    {"trig", RdfFormat::kTriG},
          {"rdfxml", RdfFormat::kRdfXml}, {"jsonld", RdfFormat::kJsonLd}};
}

CLI::App& AddCommand(CLI::App& app, const std::string& name,
                     const std::string& help, std::string& directory) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option("DB", directory, "The store's directory")->required();
  return command;
}

// What bounds a large write.
template <typename Options>
void AddWorkspace(CLI::App& app, Options& options,
                  const std::string& default_memory) {
  app.add_option("--memory", options.memory_bytes,
                 "Such as 2G (default: " + default_memory + ")")
      ->transform(Size())
      ->type_name("SIZE");
  app.add_option("--temp-dir", options.temp_directory,
                 "For what does not fit in memory (default: DB)")
      ->type_name("DIR");
}

void AddContextSources(CLI::App& app, ImportOptions& options) {
  AddContexts(app, options.contexts);
  AddAllowedHosts(
      app, [&options](const auto& hosts) { options.allowed_hosts = hosts; },
      "A host from which contexts of JSON-LD may be fetched");
}

void AddIndexes(CLI::App& app, Indexes& indexes) {
  app.add_flag("--text", indexes.text, "The index of words, for text:query");
  app.add_flag("--stems", indexes.stems, "The same, with the words' stems");
  app.add_flag("--geo", indexes.geo, "The index of geometries, for geof:");
}

void AddIndex(CLI::App& app, IndexCommand& command) {
  CLI::App& index =
      AddCommand(app, "index", "Add an index of words or places to a store",
                 command.directory);
  AddIndexes(index, command.indexes);
  index.add_flag("--drop", command.drop, "Remove these indexes instead");
  AddWorkspace(index, command.options, "a third of the machine's");
  index.footer(R"(Examples:
  trivium index db --text --geo
  trivium index db --drop --geo)");
  index.callback([&command] {
    const auto [text, stems, geo] = command.indexes;
    if (!text && !stems && !geo)
      throw CLI::RequiredError("--text, --stems or --geo");
    Run(command);
  });
}

void AddImport(CLI::App& app, ImportCommand& command) {
  CLI::App& import =
      AddCommand(app, "import", "Create a store from RDF files, or add to one",
                 command.directory);
  import
      .add_option(
          "FILE", command.paths,
          "RDF files, compressed or not, or folders; - is standard input")
      ->required();
  AddChoice(import, "--format", command.each_file.format, RdfFormatNames(),
            "The files' syntax (default: by content and name)");
  import
      .add_option("--graph", command.each_file.graph,
                  "The graph for triples that name none")
      ->type_name("IRI");
  import
      .add_option("--base", command.each_file.base_iri,
                  "The base of relative IRIs (default: the file's)")
      ->type_name("IRI");
  import
      .add_option("--encoding", command.each_file.encoding,
                  "The encoding of files that mark none (default: UTF-8)")
      ->type_name("NAME");
  CLI::Option* lenient =
      import.add_flag("--lenient", command.lenient, "Skip bad statements");
  import
      .add_option("--rejects", command.rejects,
                  "Where bad statements go (default: DB.rejects)")
      ->type_name("FILE")
      ->needs(lenient);
  AddIndexes(import, command.options.add_indexes);
  AddContextSources(import, command.options);
  AddWorkspace(import, command.options, "a third of the machine's");
  import.footer(R"(Examples:
  trivium import db data.ttl more.nt.gz ontologies/
  trivium import db dump.nt.bz2 --lenient --memory 4G --graph urn:dump)");
  import.callback([&command] { Run(command); });
}

void AddExport(CLI::App& app, ExportCommand& command) {
  CLI::App& dump = AddCommand(
      app, "export", "Write a store's statements as RDF", command.directory);
  std::map<std::string, RdfFormat> names = RdfFormatNames();
  names["canonical"] = RdfFormat::kCanonicalNQuads;
  AddChoice(dump, "--format", command.format, names, "Default: nq");
  const auto choose = [&command](const std::string& graph) {
    command.graph = graph == "default" ? "" : graph;
  };
  dump.add_option_function<std::string>(
          "--graph", choose, "Only this graph's triples: an IRI, or default")
      ->type_name("IRI");
  dump.footer(R"(Examples:
  trivium export db | zstd > all.nq.zst
  trivium export db --graph default --format ttl)");
  dump.callback([&command] { Run(command); });
}

// For a command whose only argument is the store.
template <typename Command>
void AddPlain(CLI::App& app, const std::string& name, const std::string& help,
              Command& command) {
  AddCommand(app, name, help, command.directory)
      .footer("Examples:\n  trivium " + name + " db")
      ->callback([&command] { Run(command); });
}

void AddPlanning(CLI::App& query, QueryCommand& command) {
  CLI::App& group = *query.add_option_group("Planning");
  CLI::Option* explain = group.add_flag("--explain", command.explain,
                                        "Show the plan instead of the answer");
  group
      .add_flag("--profile", command.profile,
                "Run the query and show the plan with sizes and times")
      ->excludes(explain);
  PlanOptions& plan = command.options.plan;
  AddChoice(group, "--strategy", plan.strategy, kStrategyNames,
            "How joins are ordered (default: auto)");
  group.add_flag_callback(
      "--no-materialize", [&plan] { plan.materialize = false; },
      "Search a path anew whenever the join returns to it");
  group
      .add_option("--estimation-depth", plan.estimation_depth,
                  "Steps to which a path's size is estimated")
      ->type_name("N")
      ->check(CLI::Range(0U, PlanOptions::kMaxDepth))
      ->capture_default_str();
  group
      .add_option("--walks", plan.walks,
                  "The most random walks for one estimate")
      ->type_name("N")
      ->check(CLI::Range(0U, PlanOptions::kMaxWalks))
      ->capture_default_str();
  AddThreads(group, plan.threads);
}

void Validate(const UpdateCommand& command, const CLI::App& app) {
  if (!IsUrl(command.directory)) {
    if (!command.token_file.empty())
      throw CLI::ValidationError("--token-file is only for a URL");
    return;
  }
  for (const std::string option :
       {"--union-default-graph", "--dialect", "--context", "--allow-host",
        "--memory", "--temp-dir"}) {
    if (app.count(option) > 0)
      throw CLI::ValidationError("with a URL, the server decides on " + option);
  }
}

void Validate(const QueryCommand& command, const CLI::App& app) {
  if (command.source == "-" && command.file == "-")
    throw CLI::ValidationError(
        "standard input cannot hold both data and query");
  if (IsUrl(command.source) && app.count("--inference") > 0) {
    throw CLI::ValidationError(
        "with a URL, ask for inference in it, as in /sparql?inference=rdfs");
  }
  if (IsUrl(command.source) &&
      (command.options.union_default_graph ||
       app.get_option_group("Planning")->count_all() > 0)) {
    throw CLI::ValidationError(
        "with a URL, the server decides on planning and the default graph");
  }
}

// The SPARQL text, and what it depends on.
template <typename Command>
void AddRequest(CLI::App& app, Command& command) {
  CLI::Option* text = app.add_option("SPARQL", command.text, "The text");
  CLI::Option* file = app.add_option("--file", command.file,
                                     "Read it from a file; - is standard input")
                          ->type_name("FILE")
                          ->excludes(text);
  app.add_option("--base", command.options.base_iri,
                 "The base of relative IRIs")
      ->type_name("IRI");
  AddUnionFlag(app, command.options.union_default_graph);
  AddDialect(app, command.options.dialect);
  app.callback([&app, &command, text, file] {
    if (text->empty() && file->empty())
      throw CLI::RequiredError("SPARQL or --file");
    Validate(command, app);
    Run(command);
  });
}

void AddUpdate(CLI::App& app, UpdateCommand& command) {
  CLI::App& update =
      *app.add_subcommand("update", "Run a SPARQL update, as one transaction");
  update
      .add_option("DB", command.directory,
                  "The store's directory, or an endpoint's URL")
      ->required();
  AddRequest(update, command);
  AddTokenFile(update, command.token_file);
  AddContexts(update, command.options.contexts);
  AddAllowedHosts(
      update,
      [&command](const auto& hosts) { command.options.allowed_hosts = hosts; },
      "Call only these (default: any, but none for a context)");
  AddWorkspace(update, command.options, "at most 384M");
  update.footer(R"(Examples:
  trivium update db 'INSERT DATA { <urn:a> <urn:knows> <urn:b> }'
  trivium update db 'LOAD <more.ttl> INTO GRAPH <urn:more>'
  trivium update http://127.0.0.1:7878/update --file change.ru)");
}

void AddPrefixes(CLI::App& app, PrefixesCommand& command) {
  CLI::App& prefixes = AddCommand(
      app, "prefixes",
      "List, add or remove the prefixes that queries need not declare",
      command.directory);
  const auto add_option = [&](const char* option, bool adds, const char* help) {
    const auto change = [&command, option,
                         adds](const std::vector<std::string>& all) {
      for (const std::string& each : all) {
        const size_t at = adds ? each.find('=') : each.size();
        if (at == each.npos)
          throw CLI::ValidationError(option, "expected NAME=IRI");
        std::string name = each.substr(0, at);
        if (name.ends_with(':')) name.pop_back();
        command.changes[name] =
            adds ? std::optional(std::string(
                       Trimmed(std::string_view(each).substr(at + 1), "<>")))
                 : std::nullopt;
      }
    };
    prefixes
        .add_option_function<std::vector<std::string>>(option, change, help)
        ->type_name(adds ? "NAME=IRI" : "NAME")
        ->allow_extra_args(false);
  };
  add_option("--remove", false, "Forget a prefix");
  add_option("--add", true, "Add a prefix, or give it another IRI");
  prefixes.footer(R"(Examples:
  trivium prefixes db
  trivium prefixes db --add ex=http://example.org/ --remove ns1)");
  prefixes.callback([&command] { Run(command); });
}

void AddBackup(CLI::App& app, BackupCommand& command) {
  CLI::App& backup =
      AddCommand(app, "backup", "Copy a store, also one that is in use",
                 command.directory);
  backup.add_option("DEST", command.destination, "A new directory")->required();
  backup.footer("Examples:\n  trivium backup db backups/monday");
  backup.callback([&command] { Run(command); });
}

void AddQuery(CLI::App& app, QueryCommand& command) {
  CLI::App& query = *app.add_subcommand("query", "Answer a SPARQL query");
  query
      .add_option("SOURCE", command.source,
                  "A store's directory, an RDF file, or an endpoint's URL")
      ->required();
  AddRequest(query, command);
  AddChoice(
      query, "--format", command.format,
      std::map<std::string, ResultFormat>{{"table", ResultFormat::kTable},
                                          {"json", ResultFormat::kJson},
                                          {"xml", ResultFormat::kXml},
                                          {"csv", ResultFormat::kCsv},
                                          {"tsv", ResultFormat::kTsv},
                                          {"nt", ResultFormat::kNTriples},
                                          {"ttl", ResultFormat::kTurtle},
                                          {"rdfxml", ResultFormat::kRdfXml},
                                          {"nq", ResultFormat::kNQuads},
                                          {"trig", ResultFormat::kTriG},
                                          {"jsonld", ResultFormat::kJsonLd}},
      "Default: table on a terminal, else tsv or nt");
  AddInference(query, command.options.inference);
  AddContextSources(query, command.import);
  AddPlanning(query, command);
  query.footer(R"(Examples:
  trivium query db 'SELECT * { ?s ?p ?o } LIMIT 10'
  trivium query db --file ancestors.rq --format json
  trivium query db --file ancestors.rq --profile
  trivium query data.ttl 'SELECT ?c { ?c a ?type }'
  trivium query http://127.0.0.1:7878/sparql --file ancestors.rq)");
}

int Main(int argc, char** argv) {
  CLI::App app("Trivium: an RDF store for SPARQL joins and path queries",
               "trivium");
  app.set_version_flag("--version", "trivium " TRIVIUM_VERSION);
  app.require_subcommand(0, 1);
  app.failure_message(UsageMessage);
  app.footer(R"(Examples:
  trivium import db data.ttl
  trivium query db 'SELECT * { ?s ?p ?o } LIMIT 10'
  trivium serve db)");
  ImportCommand import;
  IndexCommand index;
  QueryCommand query;
  ServeCommand serve;
  ExportCommand dump;
  InfoCommand info;
  UpdateCommand update;
  PrefixesCommand prefixes;
  CompactCommand compact;
  CheckCommand check;
  BackupCommand backup;
  AddImport(app, import);
  AddQuery(app, query);
  AddServe(app, serve);
  AddUpdate(app, update);
  AddIndex(app, index);
  AddPrefixes(app, prefixes);
  AddExport(app, dump);
  AddPlain(app, "info", "Show a store's counts and sizes", info);
  AddPlain(app, "check", "Verify a store's checksums and indexes", check);
  AddPlain(app, "compact",
           "Fold the updates into the packed data, and give disk space back",
           compact);
  AddBackup(app, backup);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kWrongUsage;
  }
  if (!app.get_subcommands().empty()) return 0;
  std::fputs(app.help().c_str(), stderr);
  return kWrongUsage;
}

}  // namespace
}  // namespace trivium

int main(int argc, char** argv) {
  // Passing a limit on the size of files is then an error like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return trivium::Main(argc, argv);
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "trivium: %s\n", failure.what());
    return trivium::kFailure;
  }
}
