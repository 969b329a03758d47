package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.tableau.Face;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The exact vertices of one block, remembered by basis: in a degenerate game one strategy is part of many equilibria. */
final class Vertices {
    /** The cache of vertices holds about this many bytes. */
    private static final int MEMORY = 8 << 20;

    /** The columns' values, and the sign of every variable. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Vertex(Quotients point, byte[] signs) {}

    private final Block block;
    private final WorkMeter meter;
    private final Map<BitSet, Vertex> byBasis = new HashMap<>();
    private long bytes;

    Vertices(Block block, WorkMeter meter) {
        this.block = block;
        this.meter = meter;
    }

    /** Returns the vertex of a face's basis, or null if that is singular. */
    @Nullable
    Vertex of(Face face) {
        BitSet basis = new BitSet(block.global.length);
        for (int v = 0; v < block.global.length; v++) {
            basis.set(v, face.isBasic(v));
        }
        Vertex vertex = byBasis.get(basis);
        if (vertex != null) {
            return vertex;
        }
        Quotients point = BasisSolver.point(block, face.tableau, meter);
        if (point == null) {
            return null;
        }
        bytes += block.global.length * (40L + point.denominator.bitLength() / Byte.SIZE) + 200;
        if (bytes > MEMORY) {
            byBasis.clear();
            bytes = 0;
        }
        vertex = new Vertex(point, signs(point, basis));
        byBasis.put(basis, vertex);
        return vertex;
    }

    private byte[] signs(Quotients point, BitSet basis) {
        int width = block.columns.length;
        byte[] signs = new byte[block.global.length];
        for (int v = basis.nextSetBit(0); v >= 0; v = basis.nextSetBit(v + 1)) {
            BigInteger value = v < width
                    ? point.numerators[v]
                    : block.integerRows.get(v - width).at(point.numerators, point.denominator);
            signs[v] = (byte) value.signum();
        }
        return signs;
    }
}
