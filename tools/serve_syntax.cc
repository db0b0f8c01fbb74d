// The options of `trivium serve`.

#include <chrono>

#include "tools/syntax.h"

namespace trivium {
namespace {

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

}  // namespace

void AddServe(CLI::App& app, ServeCommand& command) {
  CLI::App& serve =
      *app.add_subcommand("serve", "Answer SPARQL queries over HTTP");
  serve
      .add_option("DB", command.source, "The store's directory, or an RDF file")
      ->required();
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
  AddDialect(serve, command.options.dialect);
  serve
      .add_option("--dataset", command.options.dataset,
                  "Answer also at /NAME and below, as Fuseki does")
      ->type_name("NAME")
      ->transform([](const std::string& name) {
        return name.substr(name.starts_with('/') ? 1 : 0);
      });
  CLI::Option* writable =
      serve.add_flag("--writable", command.options.writable,
                     "Accept updates, and make the store if there is none");
  AddTokenFile(serve, command.token_file)->needs(writable);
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
  trivium serve data.ttl
  trivium serve db --writable --dataset ds --port 3030
  trivium serve db --host 0.0.0.0 --timeout 30 --memory 8G --log-requests
  curl http://127.0.0.1:7878/sparql --data-urlencode 'query=ASK { ?s ?p ?o }')");
  serve.callback([&command] { Run(command); });
}

}  // namespace trivium
