package prn.emulator.internal.run;

import java.util.ArrayList;
import java.util.List;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Plan;
import prn.sim.Model;

/** A run's description that a test changes step by step, with the parts that no flag can name. */
public final class Rig {
    public final List<Instrument> instruments = new ArrayList<>();
    public Algorithm gvt;
    private RunDescription run = RunDescription.DEFAULT;

    public Rig set(String flag, Object value) {
        run = Catalog.set(run, flag, value);
        return this;
    }

    public Rig set(Setting<?> setting, Object value) {
        run = run.with(setting, value);
        return this;
    }

    public Rig set(Timing timing) {
        run = timing.applyTo(run);
        return this;
    }

    /** Returns another with only some of these settings. */
    public Rig keeping(Setting<?>... settings) {
        Rig other = new Rig();
        other.run = run.keeping(List.of(settings)::contains);
        return other;
    }

    /** Plans the run as a user's is planned. */
    public Plan plan(Model model) {
        RunDescription whole = new RunDescription(new Choice("model", model), null, run.settings(), run.parameters());
        Plan plan = Planner.plan(new LoadedParts(whole, new CompiledSources(), false, warning -> {}), warning -> {});
        for (Instrument instrument : instruments) {
            plan = plan.watchedBy(instrument);
        }
        return gvt == null ? plan : plan.synchronisedBy(gvt, plan.policy());
    }
}
