import { Crosshair } from "lucide-react";
import { lazy, Suspense } from "react";
import { useObservable } from "../../../react/index.ts";
import { megabytes } from "../../backend/download-bar.tsx";
import { Button } from "../../ui/button.tsx";
import { dictationOptions, setOption } from "../preferences.ts";
import { agreedPlace, type FinalModelOffer } from "./final-model.ts";
import { useFinalModelOffer } from "./use-final-model-offer.ts";

// Connect stays off the first screen.
const FinalModelDownload = lazy(async () => ({
  default: (await import("./final-model-download.tsx")).FinalModelDownload,
}));

/** One press adds a stronger model for finals. Dictation goes on while that downloads. */
export function MoreAccurate() {
  const offer = useFinalModelOffer();
  const { moreAccurate } = useObservable(dictationOptions);
  if (!offer) return null;
  const toggle = () => {
    agreedPlace.set(moreAccurate ? undefined : offer.place);
    setOption({ moreAccurate: !moreAccurate });
  };
  return (
    <div className="more-accurate">
      {moreAccurate && (
        <Suspense>
          <FinalModelDownload key={`${offer.place} ${offer.entry.id}`} offer={offer} />
        </Suspense>
      )}
      <Button
        size="small"
        variant="quiet"
        icon={Crosshair}
        aria-pressed={moreAccurate}
        title={`${offer.entry.title} writes each finished sentence, which then takes a little longer.`}
        onClick={toggle}
      >
        More accurate
        {!moreAccurate && <span className="muted">{describeSize(offer)}</span>}
      </Button>
    </div>
  );
}

function describeSize({ siteBytes, deviceBytes }: FinalModelOffer): string {
  const parts = [
    deviceBytes > 0 && `${megabytes(deviceBytes)} download`,
    siteBytes > 0 && `${megabytes(siteBytes)} to the server`,
  ];
  return parts.filter(Boolean).join(", ");
}
