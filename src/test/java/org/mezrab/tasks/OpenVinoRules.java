package org.mezrab.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import onnx.Onnx;

/**
 * Finds what OpenVINO refuses in a graph, so that the tests need no OpenVINO. {@code
 * eval/openvino.sh} runs the real one.
 */
final class OpenVinoRules {
  private static final int DOUBLE = Onnx.TensorProto.DataType.DOUBLE_VALUE;

  private final Set<String> constants = new HashSet<>();
  private final Set<String> doubles = new HashSet<>();
  private final List<String> faults = new ArrayList<>();

  private OpenVinoRules() {}

  /** One line for each node that breaks a rule. */
  static List<String> faults(byte[] model) throws IOException {
    OpenVinoRules rules = new OpenVinoRules();
    rules.check(Onnx.ModelProto.parseFrom(model).getGraph());
    return rules.faults;
  }

  /** Checks a graph or a loop's body, and gives the computed values that it reads from outside. */
  private Set<String> check(Onnx.GraphProto graph) {
    Set<String> own = new HashSet<>();
    for (Onnx.TensorProto constant : graph.getInitializerList()) {
      constants.add(constant.getName());
      note(constant.getName(), constant.getDataType() == DOUBLE);
    }
    for (Onnx.ValueInfoProto input : graph.getInputList()) {
      own.add(input.getName());
      note(input.getName(), isDouble(input));
    }
    Set<String> read = new HashSet<>();
    for (Onnx.NodeProto node : graph.getNodeList()) {
      read.addAll(node.getInputList());
      read.addAll(check(node));
      own.addAll(node.getOutputList());
    }
    read.removeIf(name -> name.isEmpty() || own.contains(name) || constants.contains(name));
    return read;
  }

  /** Checks a node, and gives the values that its body, if it has one, reads from outside. */
  private Set<String> check(Onnx.NodeProto node) {
    Map<String, Onnx.AttributeProto> attributes = new HashMap<>();
    node.getAttributeList().forEach(each -> attributes.put(each.getName(), each));
    if (attributes.containsKey("body")) {
      return checkLoop(node, attributes.get("body").getG());
    }
    boolean givesDoubles =
        switch (node.getOpType()) {
          case "Cast" -> attributes.get("to").getI() == DOUBLE;
          case "Where" -> doubles.contains(node.getInput(1));
          case "Shape", "ArgMax", "ArgMin", "Equal", "Greater", "Less" -> false;
          default -> doubles.contains(node.getInput(0));
        };
    note(node.getOutput(0), givesDoubles);
    if (node.getOpType().equals("Pad") && givesDoubles) {
      faults.add(node.getName() + " pads doubles");
    }
    if (node.getOpType().equals("TopK") && !constants.contains(node.getInput(1))) {
      faults.add(node.getName() + " has a computed k");
    }
    return Set.of();
  }

  private Set<String> checkLoop(Onnx.NodeProto node, Onnx.GraphProto body) {
    Set<String> outside = check(body);
    if (node.getOpType().equals("Scan") && !outside.isEmpty()) {
      faults.add(node.getName() + " reads " + outside + " from outside its body");
    }
    // A Loop's body gives its condition first, which the Loop does not give on.
    int skipped = body.getOutputCount() - node.getOutputCount();
    for (int i = 0; i < node.getOutputCount(); i++) {
      note(node.getOutput(i), isDouble(body.getOutput(skipped + i)));
    }
    return outside;
  }

  private static boolean isDouble(Onnx.ValueInfoProto value) {
    return value.getType().getTensorType().getElemType() == DOUBLE;
  }

  private void note(String name, boolean isDouble) {
    if (isDouble) {
      doubles.add(name);
    }
  }
}
