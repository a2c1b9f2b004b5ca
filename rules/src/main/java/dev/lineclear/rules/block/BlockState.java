package dev.lineclear.rules.block;

import dev.lineclear.rules.absolute.AbsoluteBlockState;
import dev.lineclear.rules.onetrain.OneTrainState;
import dev.lineclear.rules.tokenless.TokenlessState;
import org.jspecify.annotations.Nullable;

/**
 * Everything a box's block working knows.
 *
 * @param signaller whoever has signed on; absent while the automatic signaller has the box
 */
public record BlockState(
        @Nullable String signaller,
        AbsoluteBlockState absoluteBlock,
        TokenlessState tokenless,
        OneTrainState oneTrain) {
    static final BlockState INITIAL =
            new BlockState(null, AbsoluteBlockState.INITIAL, TokenlessState.INITIAL, OneTrainState.INITIAL);

    BlockState withSignaller(@Nullable String name) {
        return new BlockState(name, absoluteBlock, tokenless, oneTrain);
    }

    BlockState withAbsoluteBlock(AbsoluteBlockState state) {
        return new BlockState(signaller, state, tokenless, oneTrain);
    }

    BlockState withTokenless(TokenlessState state) {
        return new BlockState(signaller, absoluteBlock, state, oneTrain);
    }

    BlockState withOneTrain(OneTrainState state) {
        return new BlockState(signaller, absoluteBlock, tokenless, state);
    }
}
