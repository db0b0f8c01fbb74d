// The syntax of the command line, and its exit codes.

#include <CLI/CLI.hpp>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>
#include <map>
#include <string>

#include "tools/commands.h"

namespace trivium {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

std::map<std::string, RdfFormat> RdfFormatNames() {
  return {{"nt", RdfFormat::kNTriples},   {"nq", RdfFormat::kNQuads},
          {"ttl", RdfFormat::kTurtle},    {"trig", RdfFormat::kTriG},
          {"rdfxml", RdfFormat::kRdfXml}, {"jsonld", RdfFormat::kJsonLd}};
}

template <typename Format>
void AddFormat(CLI::App& app, std::optional<Format>& format,
               const std::map<std::string, Format>& names,
               const std::string& help) {
  const auto set = [&format, names](const std::string& name) {
    format = names.at(name);
  };
  app.add_option_function<std::string>("--format", set, help)
      ->type_name("NAME")
      ->check(CLI::IsMember(names));
}

CLI::App& AddCommand(CLI::App& app, const std::string& name,
                     const std::string& help, std::string& directory) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option("DB", directory, "The store's directory")->required();
  return command;
}

void AddUnionFlag(CLI::App& app, bool& flag) {
  app.add_flag("--union-default-graph", flag,
               "Make the default graph the union of all graphs");
}

CLI::Validator Size() { return CLI::AsSizeValue(false).description(""); }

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

void AddContexts(CLI::App& app, std::map<std::string, std::string>& contexts) {
  const auto add = [&contexts](const std::vector<std::string>& pairs) {
    for (const std::string& pair : pairs) {
      const size_t at = pair.rfind('=');
      if (at == pair.npos)
        throw CLI::ValidationError("--context", "expected IRI=FILE");
      contexts[pair.substr(0, at)] = pair.substr(at + 1);
    }
  };
  app.add_option_function<std::vector<std::string>>(
         "--context", add, "The file to read for a context of JSON-LD")
      ->type_name("IRI=FILE")
      ->allow_extra_args(false);
}

void AddAllowedHosts(
    CLI::App& app,
    const std::function<void(const std::vector<std::string>&)>& set,
    const char* help) {
  app.add_option_function<std::vector<std::string>>("--allow-host", set, help)
      ->type_name("HOST[:PORT]")
      ->allow_extra_args(false);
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

void AddInference(CLI::App& app, Inference& inference) {
  const std::map<std::string, Inference> names(kInferenceNames.begin(),
                                               kInferenceNames.end());
  app.add_option_function<std::string>(
         "--inference",
         [&inference, names](const std::string& name) {
           inference = names.at(name);
         },
         "The rules by which queries see more triples (default: none)")
      ->type_name("NAME")
      ->check(CLI::IsMember(names));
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
  AddFormat(import, command.each_file.format, RdfFormatNames(),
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
  AddFormat(dump, command.format, names, "Default: nq");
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

void AddThreads(CLI::App& app, uint32_t& threads) {
  app.add_option("--threads", threads,
                 "The most for one join (default: the cores, up to 8)")
      ->type_name("N")
      ->check(CLI::Range(1U, 256U).description(""));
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
  const std::map<std::string, Strategy> names(kStrategyNames.begin(),
                                              kStrategyNames.end());
  group
      .add_option_function<std::string>(
          "--strategy",
          [&plan, names](const std::string& name) {
            plan.strategy = names.at(name);
          },
          "How joins are ordered (default: auto)")
      ->type_name("NAME")
      ->check(CLI::IsMember(names));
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

void Validate(const UpdateCommand& /*command*/, const CLI::App& /*app*/) {}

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
  app.callback([&app, &command, text, file] {
    if (text->empty() && file->empty())
      throw CLI::RequiredError("SPARQL or --file");
    Validate(command, app);
    Run(command);
  });
}

void AddUpdate(CLI::App& app, UpdateCommand& command) {
  CLI::App& update =
      AddCommand(app, "update", "Run a SPARQL update, as one transaction",
                 command.directory);
  AddRequest(update, command);
  AddContexts(update, command.options.contexts);
  AddAllowedHosts(
      update,
      [&command](const auto& hosts) { command.options.allowed_hosts = hosts; },
      "Call only these (default: any, but none for a context)");
  AddWorkspace(update, command.options, "at most 384M");
  update.footer(R"(Examples:
  trivium update db 'INSERT DATA { <urn:a> <urn:knows> <urn:b> }'
  trivium update db 'LOAD <more.ttl> INTO GRAPH <urn:more>')");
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
  AddFormat(query, command.format,
            {{"table", ResultFormat::kTable},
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

template <typename Number>
CLI::Option* AddAtLeast(CLI::App& app, const char* name, Number& value,
                        const char* type, double least, const char* help) {
  return app.add_option(name, value, help)
      ->type_name(type)
      ->check(CLI::Range(least, 1e18).description(""));
}

void AddLimits(CLI::App& serve, ServerOptions& options) {
  CLI::App& group = *serve.add_option_group("Limits");
  AddAtLeast(group, "--timeout", options.timeout, "SECONDS", 0,
             "For a request; 0 is none (default: 60, more for uploads)");
  AddAtLeast(group, "--memory", options.memory, "SIZE", 1 << 20,
             "For all requests (default: half of the machine's)")
      ->transform(Size());
  AddAtLeast(group, "--query-memory", options.query_memory, "SIZE", 1 << 20,
             "For one request (default: a quarter of --memory)")
      ->transform(Size());
  group
      .add_option("--temp-dir", options.temp_directory,
                  "For large sorts (default: TMPDIR or /var/tmp) and uploads "
                  "(default: DB)")
      ->type_name("DIR")
      ->check(CLI::Validator(CLI::ExistingDirectory).description(""));
  AddAtLeast(group, "--max-request", options.max_request, "SIZE", 1,
             "The largest body, unpacked (default: 16M, more for uploads)")
      ->transform(Size());
  AddAtLeast(group, "--max-upload", options.max_upload, "SIZE", 1,
             "The largest graph, update or LOAD, unpacked (default: 64G)")
      ->transform(Size());
  AddAtLeast(group, "--max-connections", options.max_connections, "N", 1,
             "Open at once")
      ->capture_default_str();
  AddAtLeast(group, "--max-queries", options.max_queries, "N", 1,
             "Long ones at once")
      ->capture_default_str();
  AddThreads(group, options.threads);
  AddAtLeast(group, "--client-timeout", options.client_timeout, "SECONDS",
             0.001,
             "For a client to send a request, or to go on sending or reading")
      ->capture_default_str();
  AddAtLeast(group, "--grace", options.grace, "SECONDS", 0,
             "For requests to end after SIGTERM")
      ->capture_default_str();
}

void AddPreemption(CLI::App& serve, Quantum::Limits& limits) {
  CLI::App& group = *serve.add_option_group("Preemption");
  group
      .add_option_function<uint32_t>(
          "--quantum",
          [&limits](uint32_t time) {
            limits.time = std::chrono::milliseconds(time);
          },
          "The time for a page of a preempted query (default: 50)")
      ->type_name("MS");
  AddAtLeast(group, "--page-rows", limits.rows, "N", 1,
             "The most rows of such a page")
      ->capture_default_str();
  AddAtLeast(group, "--page-depth", limits.depth, "N", 1,
             "The depth of its partial closures")
      ->capture_default_str();
}

void AddServe(CLI::App& app, ServeCommand& command) {
  CLI::App& serve = AddCommand(app, "serve", "Answer SPARQL queries over HTTP",
                               command.directory);
  serve.add_option("--port", command.options.port, "0 picks a free port")
      ->type_name("PORT")
      ->capture_default_str();
  serve.add_option("--host", command.options.host, "The address to listen on")
      ->type_name("HOST")
      ->capture_default_str()
      ->check([](const std::string& host) {
        // The resolver would take that for every interface.
        return host.empty() ? "must not be empty" : "";
      });
  AddUnionFlag(serve, command.options.union_default_graph);
  AddInference(serve, command.options.inference);
  CLI::Option* writable =
      serve.add_flag("--writable", command.options.writable, "Accept updates");
  serve
      .add_option("--token-file", command.token_file,
                  "Holds the bearer token for writing (or set TRIVIUM_TOKEN)")
      ->type_name("FILE")
      ->needs(writable);
  const auto add_list = [&](const char* name, std::vector<std::string>& list,
                            const char* type, const char* help) {
    serve.add_option(name, list, help)
        ->type_name(type)
        ->allow_extra_args(false);
  };
  add_list("--cors", command.options.cors_origins, "ORIGIN",
           "An origin whose pages may read, or *");
  add_list("--public-host", command.options.public_hosts, "NAME",
           "A name under which a proxy passes requests on");
  AddAllowedHosts(
      serve,
      [&command](const auto& hosts) { command.options.allowed_hosts = hosts; },
      "A host that SERVICE, LOAD and JSON-LD may call");
  AddContexts(serve, command.options.contexts);
  serve.add_flag("--log-requests", command.options.log_requests,
                 "Log each request as JSON on standard output");
  AddLimits(serve, command.options);
  AddPreemption(serve, command.options.quantum);
  serve.footer(R"(Examples:
  trivium serve db --port 7878
  trivium serve db --host 0.0.0.0 --timeout 30 --memory 8G --log-requests
  curl http://127.0.0.1:7878/sparql --data-urlencode 'query=ASK { ?s ?p ?o }')");
  serve.callback([&command] { Run(command); });
}

int Main(int argc, char** argv) {
  CLI::App app("Trivium: an RDF store for SPARQL joins and path queries",
               "trivium");
  app.set_version_flag("--version", "trivium " TRIVIUM_VERSION);
  app.require_subcommand(0, 1);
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
  CompactCommand compact;
  CheckCommand check;
  BackupCommand backup;
  AddImport(app, import);
  AddQuery(app, query);
  AddServe(app, serve);
  AddUpdate(app, update);
  AddIndex(app, index);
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
