package org.mezrab.notation.scores;

import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An element of an XML document that is being written. */
final class XmlElement {
  private final Element element;

  private XmlElement(Element element) {
    this.element = element;
  }

  /** The root of a new document. */
  static XmlElement root(String name) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      return new XmlElement((Element) document.appendChild(document.createElement(name)));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds an empty child, and returns it. */
  XmlElement add(String name) {
    return new XmlElement(
        (Element) element.appendChild(element.getOwnerDocument().createElement(name)));
  }

  /** Adds a child with some text, and returns it. What XML cannot hold is left out. */
  XmlElement add(String name, Object text) {
    XmlElement child = add(name);
    child.element.setTextContent(text.toString().replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", ""));
    return child;
  }

  /** Sets an attribute, and returns this element. */
  XmlElement with(String attribute, Object value) {
    element.setAttribute(attribute, value.toString());
    return this;
  }

  /** The whole document, indented. */
  String document() {
    StringWriter text = new StringWriter();
    text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    try {
      Transformer printer = TransformerFactory.newDefaultInstance().newTransformer();
      printer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      printer.setOutputProperty(OutputKeys.INDENT, "yes");
      printer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "1");
      printer.transform(new DOMSource(element.getOwnerDocument()), new StreamResult(text));
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }
}
