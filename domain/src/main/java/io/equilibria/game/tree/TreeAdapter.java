package io.equilibria.game.tree;

import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Model;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Offers a tree to the concepts that take each information set as an agent. */
final class TreeAdapter implements AgentGame.Adapter {
    private final Engine engine;

    @Inject
    TreeAdapter(Engine engine) {
        this.engine = engine;
    }

    @Override
    public Optional<AgentGame> adapt(Model<?> model) {
        return model instanceof GameTree game ? Optional.of(new Adapted(game, engine)) : Optional.empty();
    }

    private record Adapted(GameTree game, Engine engine) implements AgentGame {
        @Override
        public List<String> players() {
            return game.players();
        }

        @Override
        public List<Agent> agents() {
            return IntStream.range(0, game.setNames.size())
                    .mapToObj(h -> new Agent(game.shape.owner[h], game.setNames.get(h), game.moveNames.get(h)))
                    .toList();
        }

        @Override
        public boolean isTree() {
            return true;
        }

        @Override
        public AgentForm form() {
            return new TreeAgents(game.shape);
        }

        @Override
        public RealVector payoffs(List<RealVector> profile) {
            return new Play(game.shape, profile).payoffs();
        }

        @Override
        public void checkEquilibrium(List<RealVector> profile, Check check) {
            new TreeCheck(game, engine, check).check(new Play(game.shape, profile).equilibrium(List.of()));
        }
    }
}
