import { useEffect, useState } from "react";
import { formatCount } from "../../core/format";
import { noticeOf, type Notice } from "../../core/refusal";
import { HEIGHTS } from "../../workers/browser/view-messages";
import { linkTo, pageAt } from "../state/address";
import { useStore } from "../state/store";
import { pool } from "../state/workers";

/** Longer links are cut by some mail programs. */
const MAIL_LENGTH = 2000;
/** What the largest QR code holds (ISO/IEC 18004: version 40, level L). */
export const QR_LENGTH = 2953;

export const CONTROLS = { full: "Full", minimal: "Minimal", none: "None" };
export type Controls = keyof typeof CONTROLS;

/** Whether the address is that of a page, such as a paper or a lesson, and not of a config. */
export const isOnPage = () => pageAt(location.hash) !== null;

export function withControls(link: string, controls: Controls): string {
  const url = new URL(link);
  if (controls === "full") url.searchParams.delete("controls");
  else url.searchParams.set("controls", controls);
  return url.href;
}

/** The link to what is on screen, in the whole app, or why there is none. */
export function useLink(isSpectrumAlone = false): string | Notice | undefined {
  const config = useStore((state) => state.work?.config);
  const [found, setFound] = useState<{ link: string | Notice; isSpectrumAlone: boolean }>();
  const page = isOnPage() || !config ? location.href : undefined;
  useEffect(() => {
    let isWanted = true;
    const ofSpectrum = async () =>
      linkTo(await pool.run((engine) => engine.withSpectraAlone(config!)));
    Promise.resolve(page ?? (isSpectrumAlone ? ofSpectrum() : linkTo(config!)))
      .then((made) => withControls(made, "full"), noticeOf)
      .then((link) => isWanted && setFound({ link, isSpectrumAlone }));
    return () => void (isWanted = false);
  }, [config, page, isSpectrumAlone]);
  return found?.isSpectrumAlone === isSpectrumAlone ? found.link : undefined;
}

export function snippetOf(link: string, controls: Controls): string {
  const source = withControls(link, controls).replace(
    /[&"<>]/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
  return `<iframe src="${source}" title="Stepscope" width="100%" height="${HEIGHTS[link.includes("#/") ? "full" : controls]}" style="border: 0" loading="lazy" sandbox="allow-scripts allow-same-origin" allow="clipboard-write" allowfullscreen></iframe>`;
}

export function warningsAbout(link: string, canSave: boolean): string[] {
  const length = `At ${formatCount(link.length)} characters, this link is too long for`;
  const instead = canSave ? "Save the config and send that file instead." : "Send a file instead.";
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(link).hostname);
  return [
    link.length > QR_LENGTH && `${length} a QR code, and for some mail programs. ${instead}`,
    link.length <= QR_LENGTH &&
      link.length > MAIL_LENGTH &&
      `${length} some mail programs. ${instead}`,
    isLocal && "This copy of Stepscope runs on your own computer, so its links open only there.",
  ].filter((warning) => warning !== false);
}
