package dev.lineclear.rules.block;

import dev.lineclear.rules.absolute.AbsoluteBlockState;
import org.jspecify.annotations.Nullable;

/**
 * Everything a box's block working knows.
 *
 * @param signaller whoever has signed on; absent while the automatic signaller has the box
 */
public record BlockState(@Nullable String signaller, AbsoluteBlockState absoluteBlock) {
    static final BlockState INITIAL = new BlockState(null, AbsoluteBlockState.INITIAL);

    BlockState withSignaller(@Nullable String name) {
        return new BlockState(name, absoluteBlock);
    }

    BlockState withAbsoluteBlock(AbsoluteBlockState state) {
        return new BlockState(signaller, state);
    }
}
