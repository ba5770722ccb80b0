import com.google.gson.Gson;
import java.io.*;
import java.nio.charset.StandardCharsets;
import org.apache.jena.graph.Node;
import org.apache.jena.query.*;
import org.apache.jena.sparql.core.Var;

/** Reads JSON strings: the data, then a query a line. Writes the ?v of each one's first row. */
public class JenaValues {
  public static void main(String[] arguments) throws IOException {
    Gson json = new Gson();
    Dataset data = DatasetFactory.create();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    data.getDefaultModel().read(new StringReader(json.fromJson(in.readLine(), String.class)), null, "TTL");
    try (PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
      for (String line; (line = in.readLine()) != null; ) {
        out.println(json.toJson(describe(value(json.fromJson(line, String.class), data))));
      }
    }
  }

  /** Null for an error, also one that stops the whole query. */
  static Node value(String text, Dataset data) {
    try (QueryExecution run =
        QueryExecutionFactory.create(QueryFactory.create(text, "http://e.example/", Syntax.syntaxSPARQL_11), data)) {
      return run.execSelect().nextBinding().get(Var.alloc("v"));
    } catch (RuntimeException failure) {
      return null;
    }
  }

  static String[] describe(Node term) {
    if (term == null) return null;
    if (term.isURI()) return new String[] {term.getURI(), "iri"};
    if (!term.isLiteral()) return new String[] {"", "blank"};
    String language = term.getLiteralLanguage();
    return new String[] {
      term.getLiteralLexicalForm(), language.isEmpty() ? term.getLiteralDatatypeURI() : "@" + language
    };
  }
}
