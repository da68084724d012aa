package org.mezrab.notation.scores;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML document, which the JDK's parser has read without opening anything else. */
record Xml(Element element) {
  /** The characters that a document's own entities may expand to. */
  private static final int ENTITY_CHARACTERS = 1 << 20;

  /** The root of a document. */
  static Xml parse(Path file, InputSource source) {
    try {
      DocumentBuilder builder = factory().newDocumentBuilder();
      // The parser's own handler would print the fault as well.
      builder.setErrorHandler(new DefaultHandler());
      return new Xml(builder.parse(source).getDocumentElement());
    } catch (SAXParseException e) {
      throw new InputException(
          file, Math.max(1, e.getLineNumber()), "damaged XML: " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new InputException(file, "damaged XML: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Most scores name a document type, so one is allowed, and never fetched. */
  private static DocumentBuilderFactory factory() throws ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setAttribute("jdk.xml.maxElementDepth", Limits.NESTING);
    factory.setAttribute("jdk.xml.totalEntitySizeLimit", ENTITY_CHARACTERS);
    return factory;
  }

  String name() {
    return element.getTagName();
  }

  /** An attribute's value; empty if it has none. */
  String attribute(String name) {
    return element.getAttribute(name).strip();
  }

  String text() {
    return element.getTextContent().strip();
  }

  /** The text of the first child of a name; empty if there is none. */
  String text(String name) {
    return child(name).map(Xml::text).orElse("");
  }

  List<Xml> children() {
    List<Xml> children = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(new Xml(child));
      }
    }
    return children;
  }

  /** The elements at the end of a path of names, such as those of "notations" and "tied". */
  List<Xml> all(String... path) {
    List<Xml> found = List.of(this);
    for (String name : path) {
      found =
          found.stream()
              .flatMap(parent -> parent.children().stream())
              .filter(child -> child.name().equals(name))
              .toList();
    }
    return found;
  }

  Optional<Xml> child(String name) {
    return all(name).stream().findFirst();
  }

  boolean has(String name) {
    return child(name).isPresent();
  }
}
