package org.rollcall.plan;

import org.rollcall.input.deployment.Deployment;
import org.rollcall.settings.Scenario;

/** A layout, the same with the radios that a plan adds, and the report on both. */
public record FieldPlan(
    Scenario scenario, Deployment before, Deployment after, PlanReport report) {}
