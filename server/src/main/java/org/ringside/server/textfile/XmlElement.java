package org.ringside.server.textfile;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML file. A DOCTYPE is refused, so no entity is ever loaded or expanded. */
public final class XmlElement {
  private static final int MAX_MEBIBYTES = 64;

  private final Path file;
  private final int line;
  private final String name;
  private final Map<String, String> attributes = new HashMap<>(4);
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private XmlElement(Path file, int line, String name) {
    this.file = file;
    this.line = line;
    this.name = name;
  }

  /** The root element. */
  public static XmlElement read(Path file) {
    // The text is decoded already, and editors put lines before a declaration.
    String xml =
        YamlFile.unpasted(TextFile.read(file, MAX_MEBIBYTES))
            .replaceFirst("<\\?xml [^>\n]{0,200}>", "");
    Builder builder = new Builder(file);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(xml)), builder);
      return builder.open.element().children.get(0);
    } catch (SAXException e) {
      int line = e instanceof SAXParseException at ? at.getLineNumber() : 0;
      throw Value.word(file, line, "", "")
          .error(
              xml.contains("<!DOCTYPE")
                  ? "a DOCTYPE is not read, since it could load other files. Remove it."
                  : "this is not valid XML: "
                      + e.getMessage()
                      + " Correct it, or export it again.");
    } catch (IOException | ParserConfigurationException e) {
      throw new InputException(file + " cannot be read as XML: " + e.getMessage(), e);
    }
  }

  public String name() {
    return name;
  }

  public List<XmlElement> children() {
    return children;
  }

  public List<XmlElement> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  public @Nullable XmlElement child(String childName) {
    return children(childName).stream().findFirst().orElse(null);
  }

  public XmlElement required(String childName) {
    XmlElement child = child(childName);
    if (child == null) {
      throw value().invalid("has no <" + childName + ">. Export the file again.");
    }
    return child;
  }

  /** Empty if there is none. */
  public String attribute(String key) {
    return attributes.getOrDefault(key, "").strip();
  }

  public Value attributeValue(String key) {
    return Value.word(file, line, key + " of <" + name + ">", attribute(key));
  }

  /** Its own text. */
  public Value value() {
    return Value.word(file, line, "<" + name + ">", text.toString().strip());
  }

  private static final class Builder extends DefaultHandler {
    private final Path file;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private int count;

    Builder(Path file) {
      this.file = file;
      open.push(new XmlElement(file, 0, ""));
    }

    @Override
    public void setDocumentLocator(Locator newLocator) {
      locator = newLocator;
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes attributes) {
      XmlElement element =
          new XmlElement(file, locator == null ? 0 : locator.getLineNumber(), name);
      if (open.size() > YamlFile.MAX_NESTING || ++count > TreeFile.MAX_VALUES) {
        throw element
            .value()
            .error(
                "elements nest more than %d deep, or number more than %d. Is it the right file?"
                    .formatted(YamlFile.MAX_NESTING, TreeFile.MAX_VALUES));
      }
      for (int i = 0; i < attributes.getLength(); i++) {
        element.attributes.put(attributes.getQName(i), attributes.getValue(i));
      }
      open.element().children.add(element);
      open.push(element);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.element().text.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String local, String name) {
      open.pop();
    }
  }
}
