// Takes a Turtle file, and then pairs of a client and a URL. It uses each with no
// other setting, and prints what it sees.

import java.io.StringReader;
import java.util.TreeSet;
import org.apache.jena.query.Dataset;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionFuseki;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.eclipse.rdf4j.rio.RDFFormat;

public class Clients {
  static final String PREFIX = "PREFIX : <http://example.org/> ";
  static final String TRIPLES = PREFIX + ":a :p \"\\u00e9 \\\"\\n\"@fr, 01, [ :q :b ] .";
  static final String QUADS = PREFIX + ":d :p :e . :h { :f :p 1.50 }";
  static final String OBJECTS = "SELECT ?o { ?s ?p ?o FILTER(isNumeric(?o)) }";

  static void say(String step, Object outcome) {
    System.out.println(step + ": " + outcome);
  }

  static void useJena(RDFConnection connection, String file) {
    Model model = RDFParser.fromString(TRIPLES, Lang.TURTLE).toModel();
    Dataset dataset = RDFParser.fromString(QUADS, Lang.TRIG).toDataset();
    connection.putDataset(dataset);
    connection.put(model);
    say("fetch", connection.fetch().isIsomorphicWith(model));
    connection.load("http://example.org/g", model);
    connection.load("http://example.org/file", file);
    say("fetch file", connection.fetch("http://example.org/file")
        .isIsomorphicWith(RDFDataMgr.loadModel(file)));
    connection.delete("http://example.org/file");
    connection.loadDataset(dataset);
    connection.update(PREFIX + "INSERT DATA { :x :p 2 }");
    TreeSet<String> numbers = new TreeSet<>();
    connection.querySelect(OBJECTS, row -> numbers.add(row.getLiteral("o").getLexicalForm()));
    say("select", numbers);
    say("ask", connection.queryAsk(PREFIX + "ASK { GRAPH :h { :f :p 1.50 } }"));
    say("construct", connection.queryConstruct("CONSTRUCT WHERE { ?s ?p ?o }").size());
    Dataset all = connection.fetchDataset();
    TreeSet<String> graphs = new TreeSet<>();
    all.listNames().forEachRemaining(graphs::add);
    say("graphs", graphs);
    say("named", all.getNamedModel("http://example.org/g").isIsomorphicWith(model));
  }

  static void useRdf4j(RepositoryConnection connection) throws Exception {
    connection.clear();
    connection.add(new StringReader(TRIPLES), "", RDFFormat.TURTLE);
    connection.add(new StringReader(QUADS), "", RDFFormat.TRIG);
    connection.prepareUpdate(PREFIX + "INSERT DATA { :x :p 2 }").execute();
    TreeSet<String> numbers = new TreeSet<>();
    QueryResults.asList(connection.prepareTupleQuery(OBJECTS).evaluate())
        .forEach(row -> numbers.add(row.getValue("o").stringValue()));
    say("select", numbers);
    say("ask", connection.hasStatement(null, null, null, true, Values.iri("http://example.org/h")));
    say("construct", QueryResults.asList(connection.getStatements(null, null, null)).size());
    say("graphs", QueryResults.asList(connection.getContextIDs()));
  }

  public static void main(String[] args) throws Exception {
    for (int i = 1; i < args.length; i += 2) {
      String url = args[i + 1];
      switch (args[i]) {
        case "jena" -> useJena(RDFConnection.connect(url), args[0]);
        case "fuseki" -> useJena(RDFConnectionFuseki.create().destination(url).build(), args[0]);
        default -> useRdf4j(new SPARQLRepository(url).getConnection());
      }
    }
    System.exit(0);
  }
}
