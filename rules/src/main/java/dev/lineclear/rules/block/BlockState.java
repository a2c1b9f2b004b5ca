package dev.lineclear.rules.block;

import dev.lineclear.rules.absolute.AbsoluteBlockState;
import dev.lineclear.rules.onetrain.OneTrainState;
import dev.lineclear.rules.tokenless.TokenlessState;
import org.jspecify.annotations.Nullable;

/**
 * Everything a box's block working knows.
 *
 * @param signaller whoever has signed on; absent while the automatic signaller has the box
 * @param whileConnected they signed on only for as long as they stay connected
 */
public record BlockState(
        @Nullable String signaller,
        @Nullable Boolean whileConnected,
        AbsoluteBlockState absoluteBlock,
        TokenlessState tokenless,
        OneTrainState oneTrain) {
    static final BlockState INITIAL =
            new BlockState(null, null, AbsoluteBlockState.INITIAL, TokenlessState.INITIAL, OneTrainState.INITIAL);

    BlockState withSignaller(@Nullable String name, @Nullable Boolean connected) {
        return new BlockState(name, connected, absoluteBlock, tokenless, oneTrain);
    }

    BlockState withAbsoluteBlock(AbsoluteBlockState state) {
        return new BlockState(signaller, whileConnected, state, tokenless, oneTrain);
    }

    BlockState withTokenless(TokenlessState state) {
        return new BlockState(signaller, whileConnected, absoluteBlock, state, oneTrain);
    }

    BlockState withOneTrain(OneTrainState state) {
        return new BlockState(signaller, whileConnected, absoluteBlock, tokenless, state);
    }
}
