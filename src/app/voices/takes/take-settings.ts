import { movedSliders, type TakePlan } from "../take-plan.ts";

/** How a take differs from the plain voice: "rate 120%", "telephone". */
export function takeSettings({ draft }: TakePlan): string[] {
  const sliders = movedSliders(draft).map((slider) => slider.join(" "));
  return draft.telephone ? [...sliders, "telephone"] : sliders;
}
