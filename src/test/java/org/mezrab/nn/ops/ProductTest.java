package org.mezrab.nn.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class ProductTest {
  /** A stack of 2 × 3 matrices with gaps between their rows, as attention's heads have. */
  private static INDArray stack(int rows, int columns, boolean transposed) {
    int outer = transposed ? columns : rows;
    int inner = transposed ? rows : columns;
    INDArray view =
        Views.part(Nd4j.rand(DataType.FLOAT, outer, 2, 5, inner), 2, 1, 3).permute(1, 2, 0, 3);
    return transposed ? Views.transposed(view) : view;
  }

  /** The batched operation is chosen on a GPU only, but ND4J can run it anywhere. */
  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void bothOperationsAddTheProductOfEachPair(boolean transposeA, boolean transposeB) {
    Backend.prepareNd4j();
    INDArray a = stack(4, 6, transposeA);
    INDArray b = stack(6, 7, transposeB);
    for (boolean batched : new boolean[] {false, true}) {
      INDArray result = stack(4, 7, false);
      INDArray expected = result.dup('c');
      for (long i = 0; i < 6; i++) {
        INDArray pair =
            a.dup('c').reshape(6, 4, 6).slice(i).mmul(b.dup('c').reshape(6, 6, 7).slice(i));
        expected.reshape(6, 4, 7).slice(i).addi(pair.mul(0.5));
      }
      try (Program program = new Program(DataType.FLOAT)) {
        Product product = new Product(result, a, b, 0.5, true);
        Nd4j.exec(batched ? product.batched(program) : product.oneByOne());
      }
      assertThat(Nd4jArrays.floats(result))
          .containsExactly(Nd4jArrays.floats(expected), within(1e-5f));
    }
  }
}
