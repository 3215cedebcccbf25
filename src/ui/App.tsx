import { useEffect, useLayoutEffect } from "react";
import { Header } from "./Header";
import { lazily } from "./common/lazily";
import { Message } from "./common/Message";
import { useIsPhone } from "./common/use-is-phone";
import { BackToPaper } from "./papers/BackToPaper";
import { BackToMethods } from "./source/BackToMethods";
import { METHODS_PAGE } from "./source/state";
import { START_PAGE } from "./state/address";
import { fewerControls } from "./state/embedding";
import { useStore, type State } from "./state/store";

const Explorer = lazily(async () => (await import("./Explorer")).Explorer);
const Start = lazily(async () => (await import("./start/Start")).Start);
const Papers = lazily(async () => (await import("./papers/Papers")).Papers);
const MethodsPage = lazily(async () => (await import("./source/MethodsPage")).MethodsPage);
const Lessons = lazily(async () => (await import("./teaching")).Lessons);
const Editor = lazily(async () => (await import("./teaching")).Editor);
const StepBar = lazily(async () => (await import("./teaching")).StepBar);
const PhoneStep = lazily(async () => (await import("./teaching")).PhoneStep);
const QuestionView = lazily(async () => (await import("./teaching")).QuestionView);
const AnswersPage = lazily(async () => (await import("./teaching")).AnswersPage);
const Stage = lazily(async () => (await import("./teaching")).Stage);
const Toolbar = lazily(async () => (await import("./teaching")).Toolbar);
const Embed = lazily(async () => (await import("./share/Embed")).Embed);

function Alert() {
  const alert = useStore((state) => state.alert);
  if (!alert) return null;
  return (
    <Message notice={alert} level="error">
      <button type="button" onClick={() => useStore.setState({ alert: undefined })}>
        Dismiss
      </button>
    </Message>
  );
}

function UpdateOffer() {
  const takeUpdate = useStore((state) => state.takeUpdate);
  if (!takeUpdate) return null;
  return (
    <div className="message update" role="status">
      <p>A new version of Stepscope is ready.</p>
      <button type="button" className="primary" onClick={takeUpdate}>
        Reload
      </button>
      <button type="button" onClick={() => useStore.setState({ takeUpdate: undefined })}>
        Later
      </button>
    </div>
  );
}

const OFFLINE_NOTE_MS = 6000;

/** Said once, when the copy has been made. The lessons' page and Present go on saying it. */
function OfflineNote() {
  const isNew = useStore((state) => state.offline === "new");
  useEffect(() => {
    if (!isNew) return;
    const timer = setTimeout(() => useStore.setState({ offline: "ready" }), OFFLINE_NOTE_MS);
    return () => clearTimeout(timer);
  }, [isNew]);
  if (!isNew) return null;
  return (
    <p className="message update offline" role="status">
      The offline copy is ready: Stepscope now works without a network.
    </p>
  );
}

/** Whether a lesson is being followed, and the user has not left its step's study. */
function isInStep({ lesson, draft, form }: State): boolean {
  if (lesson?.mode !== "follow") return false;
  const studyOf = (config = draft) => config.study ?? form?.studies[0].id;
  return !form || studyOf(lesson.stop.view?.config) === studyOf();
}

function View() {
  const presenting = useStore((state) => state.presenting);
  const isPhone = useIsPhone();
  const inStep = useStore(isInStep);
  const followed = useStore(({ lesson }) => (lesson?.mode === "follow" ? lesson : undefined));
  const study = useStore(({ form }) => form?.study);
  // The page, step or study before this one may have been scrolled far down.
  useLayoutEffect(() => void scrollTo(0, 0), [followed?.route, study]);
  if (followed?.stop.isStripped) return <QuestionView {...followed} />;
  if (isPhone && inStep && fewerControls !== "none") return <PhoneStep />;
  return presenting ? <Stage /> : fewerControls ? <Embed /> : <Explorer />;
}

const UNKNOWN_PAGE = { code: "unknown-page", message: "There is no page at this address." };

function Page() {
  const page = useStore((state) => state.page);
  if (page === null) return <View />;
  if (page === START_PAGE) return <Start />;
  const [section, selected] = page.split("/");
  if (section === METHODS_PAGE && selected) return <MethodsPage hash={selected} />;
  if (section === "answers") return <AnswersPage packed={selected} />;
  if (section === "lessons") return <Lessons />;
  if (section === "papers" || page === "") return <Papers selected={selected} />;
  return (
    <Message notice={UNKNOWN_PAGE} level="error">
      <a href="#">Go to the start page</a>
    </Message>
  );
}

function Main({ children }: { children: React.ReactNode }) {
  return <main aria-busy={useStore((state) => state.busy)}>{children}</main>;
}

export function App() {
  const lesson = useStore((state) => state.lesson);
  const presenting = useStore((state) => state.presenting);
  return (
    <>
      {presenting ? <Toolbar /> : !fewerControls && <Header />}
      <Main>
        {!presenting && <UpdateOffer />}
        {!presenting && <OfflineNote />}
        <Alert />
        <BackToPaper />
        <BackToMethods />
        {lesson?.mode === "edit" && (
          <Editor key={lesson.key} lessonKey={lesson.key} route={lesson.route} />
        )}
        {lesson?.mode === "follow" && <StepBar key={lesson.source} {...lesson} />}
        <Page />
      </Main>
    </>
  );
}
