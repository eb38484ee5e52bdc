import type { Progress as TrainerProgress } from "../../../gen/rivulet/nlu/v1/domain_trainer_pb.ts";
import { Progress } from "../../ui/progress.tsx";

export function TrainingProgress({ progress }: { progress: TrainerProgress | undefined }) {
  if (!progress) return <Progress label="Starting the trainer" />;
  const label = progress.stage === "encoding" ? "Encoding new sentences" : "Training";
  return <Progress label={label} value={progress.fraction} />;
}
